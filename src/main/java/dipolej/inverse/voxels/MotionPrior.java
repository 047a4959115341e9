package dipolej.inverse.voxels;

import dipolej.model.Vec3;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A conjugate prior on the motion, as a few imagined moves of a slow random walk. A, b and Sigma have 18 entries and
 * noisy data say little about them. Their likeliest values trace the noise, and the posterior is then too narrow.
 *
 * @param centre the imagined moves start around here
 * @param wander their displacement
 * @param moves how many there are
 */
record MotionPrior(Vec3 centre, Gaussian wander, double moves) {
    /** In independent samples. */
    private static final double MOVES = 16;
    /** In metres: how far from the centre they start. */
    private static final double SPAN = 0.025;
    /** In metres, along each axis, for each independent sample. */
    private static final double STRIDE = 0.00225;
    /** In spacings squared. Below this variance, moves on a lattice are rare hops to a neighbour. */
    private static final double HOPPING = 0.25;

    static MotionPrior around(Vec3 centre, Lattice lattice, Setting setting) {
        double spacing = lattice.spacing();
        double steps = Math.max(1, setting.trust().correlation() / setting.steps().stride());
        double variance = Math.pow(STRIDE / spacing, 2) / steps;
        // A Gaussian of variance v, sampled on the lattice, hops each way with probability exp(-1 / 2v).
        double sampled = variance < HOPPING ? 1 / (2 * Math.log(2 / variance)) : variance;
        return new MotionPrior(centre, Motion.representable(Gaussian.round(spacing * Math.sqrt(sampled)), lattice),
            MOVES * steps);
    }

    /** Where the imagined moves start, in equal numbers. */
    List<Vec3> origins() {
        return Stream.of(Vec3.UNIT_X, Vec3.UNIT_Y, Vec3.UNIT_Z)
            .flatMap(axis -> Stream.of(centre.plus(axis.times(SPAN)), centre.minus(axis.times(SPAN)))).toList();
    }

    /** Relative to its largest value. */
    double logDensity(Motion motion) {
        Gaussian.Metric metric = motion.wander().metric();
        double drift = origins().stream().map(origin -> motion.drift().point(origin).minus(origin))
            .mapToDouble(move -> metric.of(move.x(), move.y(), move.z())).average().orElseThrow();
        RealMatrix ratio = MatrixUtils.inverse(motion.wander().covariance()).multiply(wander.covariance());
        return -moves / 2 * (drift + ratio.getTrace() - 3 - Math.log(new LUDecomposition(ratio).getDeterminant()));
    }
}
