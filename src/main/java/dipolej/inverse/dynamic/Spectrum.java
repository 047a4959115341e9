package dipolej.inverse.dynamic;

import dipolej.inverse.dynamic.TemporalModes.Node;
import dipolej.linalg.Algebra;
import dipolej.linalg.Matrices;
import dipolej.run.Run;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The steady-state spectral density of the data, S(w) = A(w) diag(theta) A(w)^H + C, at the nodes of a quadrature. A
 * complex matrix is held as the real one [Re, -Im; Im, Re], and a complex vector as [Re; Im].
 */
record Spectrum(List<Line> lines) {
    /**
     * One frequency.
     *
     * @param response the modes' response there, as {@link TemporalModes#response} gives it
     * @param inverseRoot the inverse of the density's Cholesky factor
     */
    record Line(Node node, DMatrixRMaj response, DMatrixRMaj density, DMatrixRMaj inverseRoot) {
    }

    /** The drive is the covariance of what the state noise feeds into the modes at each sample. */
    static Spectrum of(TemporalModes modes, int order, DMatrixRMaj drive, DMatrixRMaj noise, Run run) {
        List<Node> nodes = modes.nodes(order);
        Line[] lines = new Line[nodes.size()];
        Algebra algebra = Algebra.of(run);
        run.parallelFor(lines.length, i -> {
            DMatrixRMaj response = modes.response(nodes.get(i).frequency());
            DMatrixRMaj density = density(Blocks.mix(response, drive), noise);
            lines[i] = new Line(nodes.get(i), response, density, algebra.invertLower(algebra.cholesky(density)));
        });
        return new Spectrum(List.of(lines));
    }

    /** The mean of log det S(w): each sample's share of log det Cov(y) in a long window (Szego's theorem). */
    double logDeterminant() {
        // The real form has each eigenvalue twice.
        return lines.stream()
            .mapToDouble(line -> -line.node().weight() * Matrices.logDeterminant(line.inverseRoot()) / 2).sum();
    }

    /** The mean over frequency of (mixing' kron I) matrix (mixing kron I), where the mixing has two rows. */
    DMatrixRMaj integrate(Function<Line, DMatrixRMaj> mixing, Function<Line, DMatrixRMaj> matrix, Run run) {
        // Stacked, the sum over the nodes is one product.
        int functions = mixing.apply(lines.get(0)).numCols;
        int size = lines.get(0).density().numRows;
        DMatrixRMaj left = new DMatrixRMaj(functions, 2 * lines.size());
        DMatrixRMaj right = new DMatrixRMaj(lines.size() * size, functions * size / 2);
        run.parallelFor(lines.size(), i -> {
            DMatrixRMaj transposed = Matrices.transpose(mixing.apply(lines.get(i)));
            CommonOps_DDRM.insert(Matrices.transpose(Blocks.mixRows(transposed, matrix.apply(lines.get(i)))), right,
                i * size, 0);
            CommonOps_DDRM.scale(lines.get(i).node().weight(), transposed);
            CommonOps_DDRM.insert(transposed, left, 0, 2 * i);
        });
        DMatrixRMaj sum = Algebra.of(run).multiply(left,
            DMatrixRMaj.wrap(left.numCols, right.getNumElements() / left.numCols, right.data));
        return DMatrixRMaj.wrap(right.numCols, right.numCols, sum.data);
    }

    /** From the second moments of [Re a; Im a] to the real form of E[a a^H] + C. */
    private static DMatrixRMaj density(DMatrixRMaj moments, DMatrixRMaj noise) {
        int size = noise.numRows;
        DMatrixRMaj density = moments.createLike();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double real = moments.get(i, j) + moments.get(size + i, size + j) + noise.get(i, j);
                double imaginary = moments.get(size + i, j) - moments.get(i, size + j);
                density.set(i, j, real);
                density.set(size + i, size + j, real);
                density.set(size + i, j, imaginary);
                density.set(i, size + j, -imaginary);
            }
        }
        return density;
    }
}
