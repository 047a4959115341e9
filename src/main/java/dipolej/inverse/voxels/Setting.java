package dipolej.inverse.voxels;

import dipolej.prepare.WhitenedProblem;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** What all sources share during an E-step. */
record Setting(WhitenedProblem problem, Steps steps, MomentPrior prior, SensorNoise noise, Trust trust) {
    Setting with(SensorNoise other) {
        return new Setting(problem, steps, prior, other, trust);
    }

    Setting with(Trust other) {
        return new Setting(problem, steps, prior, noise, other);
    }

    /** The weight of a sample's log-likelihood. */
    double weight(int sample) {
        return trust.weights()[steps.of(sample)];
    }

    /** What a residual takes from the weighted log-likelihood. */
    double misfit(DMatrixRMaj residual) {
        return IntStream.range(0, residual.numRows)
            .mapToDouble(sample -> weight(sample) * noise.product(residual, residual, sample)).sum() / 2;
    }

    /** For each channel, the weighted sum of its squares over the samples. */
    double[] weightedSquares(DMatrixRMaj samples) {
        double[] sums = new double[samples.numCols];
        for (int sample = 0; sample < samples.numRows; sample++) {
            double weight = weight(sample);
            for (int channel = 0; channel < sums.length; channel++) {
                double value = samples.unsafe_get(sample, channel);
                sums[channel] += weight * value * value;
            }
        }
        return sums;
    }
}
