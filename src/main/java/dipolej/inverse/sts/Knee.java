package dipolej.inverse.sts;

import java.util.Comparator;
import java.util.stream.IntStream;

/** The heuristic of section 2.4: where the number of blocks turns from slow growth to rapid. */
final class Knee {
    private Knee() {
    }

    /**
     * The lambda at which a line from (1, 0) and a pure quadratic from (0, saturation) should meet to fit best.
     *
     * @param lambdas fractions of lambda-max, descending from 1
     */
    static double of(double[] lambdas, double[] counts, double saturation) {
        return IntStream.range(1, lambdas.length).boxed()
            .min(Comparator.comparingDouble(knee -> squaredError(lambdas, counts, knee, saturation)))
            .map(knee -> lambdas[knee]).orElse(1.0);
    }

    private static double squaredError(double[] lambdas, double[] counts, int knee, double saturation) {
        double sum = 0;
        for (int i = 1; i < lambdas.length; i++) {
            double model = i <= knee ? counts[knee] * (1 - lambdas[i]) / (1 - lambdas[knee])
                : saturation - (saturation - counts[knee]) * Math.pow(lambdas[i] / lambdas[knee], 2);
            // The paper's lambdas are evenly spaced, so each of ours counts for the stretch that it stands for.
            sum += (lambdas[i - 1] - lambdas[i]) * Math.pow(counts[i] - model, 2);
        }
        return sum;
    }
}
