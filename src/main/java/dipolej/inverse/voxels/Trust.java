package dipolej.inverse.voxels;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How far each step's likelihood is to be believed. The paper's noise is independent in time and its sources sit on
 * the lattice. Real ones do neither, and an unweighted posterior is then far too sure of itself.
 *
 * @param weights for each step, the power to which its likelihood is raised
 * @param tolls for each step, the log-odds against a source giving a field: what it could gain with nothing there
 * @param correlation how many samples are worth one independent sample
 * @param excess the noise's power in patterns that dipoles can give, over its power in all patterns; at least 1
 */
record Trust(double[] weights, double[] tolls, double correlation, double excess) {
    /** For each sample. Without it a level too low to matter would often beat silence by chance. */
    private static final double LEAST_TOLL = 0.25;
    /** The excess is a typical voxel's. The search finds the voxel where it is largest: about this many times that. */
    private static final double SEARCH_GAIN = 3;

    /** The paper's likelihood. */
    static Trust full(Steps steps) {
        return of(steps, 1, 1, 1, new double[steps.count()]);
    }

    /**
     * Weights for noise with this correlation and excess.
     *
     * @param gridErrors for each step, the power that being off the lattice adds along one axis, over the noise's
     */
    static Trust of(Steps steps, int components, double correlation, double excess, double[] gridErrors) {
        double[] weights = Arrays.stream(gridErrors).map(error -> 1 / (correlation * (excess + error))).toArray();
        // Each component of a moment gains half of any power that the noise model leaves out.
        double[] tolls = steps.all().mapToDouble(step -> weights[step] * steps.length(step)
            * (LEAST_TOLL + components * (SEARCH_GAIN * (excess - 1) + gridErrors[step]) / 2)).toArray();
        return new Trust(weights, tolls, correlation, excess);
    }

    /** With the other's weights, but the same balance between a source and silence. */
    Trust weightedAs(Trust other) {
        double[] scaled = IntStream.range(0, tolls.length)
            .mapToDouble(step -> tolls[step] * other.weights[step] / weights[step]).toArray();
        return new Trust(other.weights, scaled, other.correlation, other.excess);
    }
}
