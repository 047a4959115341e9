package dipolej.inverse.voxels;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The diagonal covariance V of the whitened channels.
 *
 * @param variance its overall size
 * @param deviations each channel's standard deviation relative to that
 */
record SensorNoise(double variance, double[] deviations) {
    /** Relative to the data's power. A simulation without noise would otherwise give a variance of zero. */
    private static final double LEAST_VARIANCE = 1e-6;

    static SensorNoise uniform(double variance, int channels) {
        return new SensorNoise(variance, DoubleStream.generate(() -> 1).limit(channels).toArray());
    }

    /** The M-step (table 7), from each channel's expected squared residual and the data's mean square. */
    SensorNoise learnt(NoiseModel model, double[] residuals, double power) {
        double[] variances = Arrays.stream(residuals).map(value -> Math.max(value, LEAST_VARIANCE * power)).toArray();
        double mean = Arrays.stream(variances).average().orElseThrow();
        return switch (model) {
            case NONE -> this;
            case SCALE -> new SensorNoise(mean, deviations);
            case DIAGONAL -> new SensorNoise(mean, Arrays.stream(variances).map(v -> Math.sqrt(v / mean)).toArray());
        };
    }

    /** a' V^-1 b for the same row of two matrices. */
    double product(DMatrixRMaj a, DMatrixRMaj b, int row) {
        double sum = 0;
        for (int channel = 0; channel < deviations.length; channel++) {
            int i = row * deviations.length + channel;
            sum += a.data[i] * b.data[i] / (deviations[channel] * deviations[channel]);
        }
        return sum / variance;
    }

    double logDeterminant() {
        return Arrays.stream(deviations).map(deviation -> Math.log(variance * deviation * deviation)).sum();
    }
}
