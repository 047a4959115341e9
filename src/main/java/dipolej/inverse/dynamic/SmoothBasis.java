package dipolej.inverse.dynamic;

import dipolej.inverse.dynamic.SparseMatrix.Row;
import dipolej.linalg.Algebra;
import dipolej.linalg.Matrices;
import dipolej.model.SourceSpace;
import dipolej.run.Memory;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Pirondini's basis: the columns of B (eq. 4), orthonormalised in order. */
final class SmoothBasis {
    private static final double FIRST_RING = 0.5;
    private static final double SECOND_RING = 0.25;
    /** The vectors fall off exponentially with distance, so dropping entries below this makes them sparse. */
    private static final double NEGLIGIBLE = 1e-5;

    private SmoothBasis() {
    }

    static List<Row> atoms(SourceSpace sources, Run run) {
        SparseMatrix columns = SparseMatrix.of(sources.size(), sources.size(), source -> mixture(sources, source))
            .transpose();
        int[] cuts = cuts(sources.neighbours());
        Memory.require(IntStream.range(1, cuts.length).mapToDouble(i -> 32 * Math.pow(cuts[i] - cuts[i - 1], 2)).sum(),
            "The smooth basis of " + sources.size() + " sources", "use basis=multiscale or a wider spacing");
        Row[] atoms = new Row[sources.size()];
        run.parallelFor(cuts.length - 1, part -> orthonormalise(columns, cuts[part], cuts[part + 1], atoms, run));
        return List.of(atoms);
    }

    private static Row mixture(SourceSpace sources, int source) {
        int[][] neighbours = sources.neighbours();
        int[] first = neighbours[source];
        int[] second = Arrays.stream(first).flatMap(near -> Arrays.stream(neighbours[near])).distinct()
            .filter(other -> other != source && Arrays.stream(first).noneMatch(near -> near == other)).toArray();
        return Row.unit(source).plus(Autoregression.inverseDistances(sources, source, first).scaled(FIRST_RING))
            .plus(Autoregression.inverseDistances(sources, source, second).scaled(SECOND_RING));
    }

    /** The places in the order of the sources that no edge crosses, such as between the hemispheres. */
    private static int[] cuts(int[][] neighbours) {
        IntStream.Builder cuts = IntStream.builder().add(0);
        int farthest = 0;
        for (int source = 0; source < neighbours.length; source++) {
            farthest = Math.max(farthest, Arrays.stream(neighbours[source]).max().orElse(source));
            if (farthest <= source) {
                cuts.add(source + 1);
            }
        }
        return cuts.build().toArray();
    }

    private static void orthonormalise(SparseMatrix vectors, int from, int to, Row[] atoms, Run run) {
        DMatrixRMaj dense = new DMatrixRMaj(to - from, to - from);
        for (int i = from; i < to; i++) {
            Row vector = vectors.row(i);
            for (int entry = 0; entry < vector.columns().length; entry++) {
                dense.set(i - from, vector.columns()[entry] - from, vector.values()[entry]);
            }
        }
        DMatrixRMaj orthonormal = Algebra.of(run).orthonormalRows(dense);
        for (int i = from; i < to; i++) {
            double[] atom = Matrices.row(orthonormal, i - from);
            int[] kept = IntStream.range(from, to).filter(j -> Math.abs(atom[j - from]) > NEGLIGIBLE).toArray();
            atoms[i] = new Row(kept, Arrays.stream(kept).mapToDouble(j -> atom[j - from]).toArray());
        }
    }
}
