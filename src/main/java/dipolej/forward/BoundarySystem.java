package dipolej.forward;

import dipolej.linalg.Algebra;
import dipolej.linalg.Matrices;
import dipolej.model.Vec3;
import dipolej.run.Memory;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Linear collocation (Mosher, Leahy and Lewis 1999). On surface k the potential V of a source whose free-space
 * potential is g / sigma obeys (sigma_k + sigma_k+1) / 2 V = g + sum_l (sigma_l - sigma_l+1) D_l V, with D the
 * {@link DoubleLayer}.
 *
 * <p>A poorly conducting skull makes that ill-conditioned, so V = U + W, where U solves the isolated inner skull
 * (Hamalainen and Sarvas 1989). W's source is -sigma_2 (D_1 U + U / 2) on the inner skull and -sigma_2 D_1 U on the
 * others (Stenroos and Sarvas 2012). So every reading follows from g on the inner skull alone.
 */
final class BoundarySystem {
    private static final String STAGE = "Boundary elements";

    private BoundarySystem() {
    }

    /**
     * What each channel reads of g at each vertex of the inner skull: channels x those vertices.
     *
     * @param readings what each channel reads of the potential at each vertex of every surface
     */
    static DMatrixRMaj transfer(Boundaries head, DMatrixRMaj readings, Run run) {
        int inner = head.firstVertex(1);
        int all = head.firstVertex(head.layers());
        Memory.require((double) Double.BYTES * all * (all + inner + 3.0 * readings.numRows),
            "A boundary-element model of " + all + " vertices", "use coarser surfaces");
        run.checkpoint(STAGE, 0);
        Algebra algebra = Algebra.of(run);
        DMatrixRMaj angles = angles(head, run);
        run.checkpoint(STAGE, 0.4);
        DMatrixRMaj isolated = CommonOps_DDRM.extract(angles, 0, inner, 0, inner);
        DMatrixRMaj ofIsolated = CommonOps_DDRM.extract(readings, 0, readings.numRows, 0, inner);
        if (head.layers() > 1) {
            DMatrixRMaj leak = leak(head, angles);
            toTransposedSystem(angles, head, head::conductivity);
            algebra.gemm(1, algebra.solveRows(angles, readings), false, leak, false, 1, ofIsolated);
        }
        run.checkpoint(STAGE, 0.9);
        toTransposedSystem(isolated, head, layer -> layer == 0 ? head.conductivity(0) : 0);
        DMatrixRMaj transfer = algebra.solveRows(isolated, ofIsolated);
        CommonOps_DDRM.scale(2 / head.conductivity(0), transfer);
        return transfer;
    }

    /** D: a row for each vertex as the place, and a column for each as the basis function. */
    private static DMatrixRMaj angles(Boundaries head, Run run) {
        int all = head.firstVertex(head.layers());
        DMatrixRMaj angles = new DMatrixRMaj(all, all);
        for (int seen = 0; seen < head.layers(); seen++) {
            DoubleLayer surface = new DoubleLayer(head.mesh(seen));
            for (int from = 0; from < head.layers(); from++) {
                List<Vec3> places = head.mesh(from).vertices();
                int corner = angles.getIndex(head.firstVertex(from), head.firstVertex(seen));
                boolean same = from == seen;
                run.parallelFor(places.size(), vertex -> {
                    double[] row = same ? surface.atVertex(vertex) : surface.at(places.get(vertex));
                    System.arraycopy(row, 0, angles.data, corner + vertex * all, row.length);
                });
            }
        }
        return angles;
    }

    /** From U to the source of W, with each row divided by its surface's mean conductivity. */
    private static DMatrixRMaj leak(Boundaries head, DMatrixRMaj angles) {
        int inner = head.firstVertex(1);
        DMatrixRMaj leak = CommonOps_DDRM.extract(angles, 0, angles.numRows, 0, inner);
        IntStream.range(0, inner).forEach(vertex -> leak.add(vertex, vertex, 0.5));
        double[] scales = byVertex(head,
            k -> -2 * head.conductivity(1) / (head.conductivity(k) + head.conductivity(k + 1)));
        CommonOps_DDRM.multRows(scales, leak);
        return leak;
    }

    /** In place. A constant added to every entry fixes the potential's arbitrary level: its mean becomes zero. */
    private static void toTransposedSystem(DMatrixRMaj angles, Boundaries head, IntToDoubleFunction sigma) {
        double[] jumps = byVertex(head, k -> sigma.applyAsDouble(k) - sigma.applyAsDouble(k + 1));
        double[] means = byVertex(head, k -> (sigma.applyAsDouble(k) + sigma.applyAsDouble(k + 1)) / 2);
        int size = angles.numRows;
        double deflation = 1.0 / size;
        for (int row = 0; row < size; row++) {
            double scale = 1 / means[row];
            for (int column = 0; column < size; column++) {
                angles.data[row * size + column] = deflation - angles.data[row * size + column] * jumps[column] * scale;
            }
        }
        Matrices.addToDiagonal(angles, 1);
        CommonOps_DDRM.transpose(angles);
    }

    private static double[] byVertex(Boundaries head, IntToDoubleFunction ofLayer) {
        double[] values = new double[head.firstVertex(head.layers())];
        for (int layer = 0; layer < head.layers(); layer++) {
            Arrays.fill(values, head.firstVertex(layer), head.firstVertex(layer + 1), ofLayer.applyAsDouble(layer));
        }
        return values;
    }
}
