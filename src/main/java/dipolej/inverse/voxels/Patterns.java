package dipolej.inverse.voxels;

import dipolej.linalg.Algebra;
import dipolej.linalg.Eigen;
import dipolej.prepare.WhitenedProblem;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The principal components of the fields that dipoles can give, each voxel counting equally.
 *
 * @param vectors a row for each pattern, over the whitened channels
 * @param shares each one's share in a typical dipole's field, descending
 */
record Patterns(DMatrixRMaj vectors, double[] shares) {
    /** From a basis that covers the head. */
    static Patterns of(Basis head, Run run) {
        Algebra algebra = Algebra.of(run);
        Eigen eigen = algebra.eigen(algebra.gram(head.fields(), IntStream.range(0, head.fields().numRows)
            .mapToDouble(row -> head.voxelGain(row / head.components())).map(gain -> gain > 0 ? 1 / gain : 0)
            .toArray()));
        double total = Arrays.stream(eigen.values()).sum();
        return new Patterns(eigen.vectors(), Arrays.stream(eigen.values()).map(v -> Math.max(0, v) / total).toArray());
    }

    /** The same problem, with these patterns as its channels. White noise stays white. */
    WhitenedProblem turn(WhitenedProblem problem, Run run) {
        Algebra algebra = Algebra.of(run);
        WhitenedProblem.Noise noise = problem.noise();
        DMatrixRMaj baseline = noise.baseline().numRows == 0 ? noise.baseline()
            : algebra.multiplyTransB(noise.baseline(), vectors);
        return new WhitenedProblem(problem.sources(), problem.time(), problem.components(),
            algebra.multiplyTransB(problem.fields(), vectors), algebra.multiplyTransB(problem.data(), vectors),
            new WhitenedProblem.Noise(noise.origin(), noise.passband(), baseline, noise.baselineStart()),
            Optional.empty());
    }

    /** These patterns, as the turned problem has them. */
    Patterns turned() {
        return new Patterns(CommonOps_DDRM.identity(shares.length), shares);
    }
}
