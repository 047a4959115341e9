package dipolej.inverse;

import dipolej.linalg.Matrices;
import dipolej.prepare.WhitenedProblem;
import dipolej.run.DipoleJException;
import dipolej.run.Internal;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Prior variances that offset the sensors' preference for shallow sources: each source's gain to
 * the power -depth, with mean 1.
 */
@Internal
public final class DepthWeights {
    /** Gains more than this far below the strongest are raised to it, or a silent source would take all the current. */
    private static final double GAIN_RANGE = 100;

    private DepthWeights() {
    }

    public static void requireValid(double depth) {
        if (!(depth >= 0 && depth <= 1)) {
            throw new DipoleJException("depth must be from 0 (no weighting) to 1, not " + depth + ".");
        }
    }

    /** One variance for each source, shared by its components. */
    public static double[] of(WhitenedProblem problem, double depth) {
        double[] norms = Matrices.squaredRowNorms(problem.fields());
        int components = problem.components();
        double[] gains = IntStream.range(0, problem.sources().size())
            .mapToDouble(source -> Arrays.stream(norms, source * components, (source + 1) * components).sum())
            .toArray();
        double floor = Arrays.stream(gains).max().orElseThrow() / GAIN_RANGE;
        double[] weights = Arrays.stream(gains).map(gain -> Math.pow(Math.max(gain / floor, 1), -depth)).toArray();
        double mean = Arrays.stream(weights).average().orElseThrow();
        return Arrays.stream(weights).map(weight -> weight / mean).toArray();
    }
}
