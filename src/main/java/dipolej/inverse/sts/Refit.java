package dipolej.inverse.sts;

import dipolej.run.Run;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;

/**
 * Debiasing, eq. 21: least squares on the chosen blocks, with a ridge on the moments in ampere-metres rather than on
 * the normalised coefficients, so that a barely visible component cannot take a huge amplitude.
 */
final class Refit {
    private static final int MOST_ITERATIONS = 2000;
    private static final double TOLERANCE = 1e-8;
    /** Slight enough to show how much the blocks can explain. */
    private static final double TRIAL_RIDGE = 0.01;

    private final Objective objective;
    private final Dictionary dictionary;
    private final Run run;
    private final int[] blocks;
    private final int[] offsets;
    /** Each coefficient's squared gain, or 0 where it stays out. */
    private final double[] gains;

    Refit(Objective objective, SortedMap<Integer, double[]> chosen, Run run) {
        this.objective = objective;
        this.run = run;
        dictionary = objective.dictionary();
        blocks = chosen.keySet().stream().mapToInt(Integer::intValue).toArray();
        offsets = new int[blocks.length + 1];
        DoubleStream.Builder squares = DoubleStream.builder();
        for (int i = 0; i < blocks.length; i++) {
            double[] coefficients = chosen.get(blocks[i]);
            double[] own = dictionary.patch(blocks[i]).gains();
            offsets[i + 1] = offsets[i] + coefficients.length;
            for (int k = 0; k < coefficients.length; k++) {
                // p = 1 chooses coefficients, not blocks.
                boolean out = objective.penalty() == Penalty.L1 && coefficients[k] == 0;
                squares.add(out ? 0 : Math.pow(own[k % own.length], 2));
            }
        }
        gains = squares.build().toArray();
    }

    /** The ridge of a Gaussian prior that expects the power which these blocks explain. */
    double ridgeFor(double noiseVariance) {
        double explained = Arrays.stream(signal(coefficients(TRIAL_RIDGE))).mapToDouble(Vectors::energy).sum();
        return explained > 0 ? noiseVariance * Arrays.stream(gains).filter(gain -> gain > 0).count() / explained : 0;
    }

    /** The normalised coefficients, for a ridge that is a fraction of the mean squared gain. */
    SortedMap<Integer, double[]> solve(double ridge) {
        double[] coefficients = coefficients(ridge);
        SortedMap<Integer, double[]> byBlock = new TreeMap<>();
        for (int i = 0; i < blocks.length; i++) {
            byBlock.put(blocks[i], Arrays.copyOfRange(coefficients, offsets[i], offsets[i + 1]));
        }
        return byBlock;
    }

    private double[] coefficients(double ridge) {
        if (blocks.length == 0) {
            return new double[0];
        }
        double gamma = ridge * Arrays.stream(gains).filter(gain -> gain > 0).average().orElseThrow();
        // In these units the normal equations have a unit diagonal.
        RealVector units = new ArrayRealVector(gains).map(gain -> gain > 0 ? Math.sqrt(gain / (gain + gamma)) : 0);
        RealVector solution = new ArrayRealVector(gains.length);
        try {
            new ConjugateGradient(MOST_ITERATIONS, TOLERANCE, false).solveInPlace(new NormalEquations(units),
                correlate(objective.data()).ebeMultiply(units), solution);
        } catch (MaxCountExceededException unfinished) {
            run.warn("The refit of the events did not settle, because they are too alike: raise ridge or lambda.");
        }
        return solution.ebeMultiply(units).toArray();
    }

    private double[][] signal(double[] coefficients) {
        double[][] signal = new double[objective.data().length][objective.data()[0].length];
        for (int i = 0; i < blocks.length; i++) {
            dictionary.add(blocks[i], 1, Arrays.copyOfRange(coefficients, offsets[i], offsets[i + 1]), signal);
        }
        return signal;
    }

    private RealVector correlate(double[][] signal) {
        double[] correlations = new double[gains.length];
        run.parallelFor(blocks.length, i -> System.arraycopy(dictionary.correlate(blocks[i], signal), 0, correlations,
            offsets[i], offsets[i + 1] - offsets[i]));
        return new ArrayRealVector(correlations, false);
    }

    private final class NormalEquations extends RealLinearOperator {
        private final RealVector units;
        private final RealVector ridges;

        NormalEquations(RealVector units) {
            this.units = units;
            ridges = units.map(unit -> 1 - unit * unit);
        }

        @Override
        public int getRowDimension() {
            return gains.length;
        }

        @Override
        public int getColumnDimension() {
            return gains.length;
        }

        @Override
        public RealVector operate(RealVector x) {
            return correlate(signal(x.ebeMultiply(units).toArray())).ebeMultiply(units).add(x.ebeMultiply(ridges));
        }
    }
}
