package dipolej.inverse.particles;

import dipolej.inverse.SourceGrams;
import dipolej.linalg.Algebra;
import dipolej.linalg.Eigen;
import dipolej.linalg.Matrices;
import dipolej.prepare.WhitenedProblem;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * An orthonormal basis of the sensor patterns that dipoles make: the principal components of their fields, the deep
 * counting as much as the shallow. What lies outside it says next to nothing of any dipole.
 *
 * @param basis a row for each pattern, the commonest first
 * @param shares the share of a dipole's field power that lies along each pattern, on average
 */
record Patterns(DMatrixRMaj basis, double[] shares) {
    /** The share of the dipoles' field power that the basis may leave out. */
    private static final double LEFT_OUT = 1e-3;
    private static final int LEAST_PATTERNS = 64;
    private static final int PLACES_SAMPLED = 3000;

    /** From the given places, none of which is silent. */
    static Patterns of(WhitenedProblem problem, SourceGrams grams, int[] places, Run run) {
        int components = problem.components();
        int[] rows = Arrays.stream(Probes.among(places.length, PLACES_SAMPLED))
            .flatMap(i -> IntStream.range(places[i] * components, (places[i] + 1) * components)).toArray();
        double[] weights = Arrays.stream(rows).mapToDouble(row -> 1 / grams.eigenvalue(row / components, 0)).toArray();
        Eigen eigen = Algebra.of(run).eigen(Algebra.of(run).gram(Matrices.rows(problem.fields(), rows), weights));
        double total = Arrays.stream(eigen.values()).sum();
        double[] shares = Arrays.stream(eigen.values()).map(value -> Math.max(0, value) / total).toArray();
        int kept = shares.length;
        double dropped = shares[kept - 1];
        while (kept > LEAST_PATTERNS && dropped < LEFT_OUT) {
            kept--;
            dropped += shares[kept - 1];
        }
        return new Patterns(Matrices.rows(eigen.vectors(), 0, kept), Arrays.copyOf(shares, kept));
    }

    /** Each row of whitened channels, in this basis. */
    DMatrixRMaj coordinates(DMatrixRMaj rows, Run run) {
        return Algebra.of(run).multiplyTransB(rows, basis);
    }
}
