package dipolej.inverse.voxels;

import dipolej.run.Run;
import java.util.Arrays;

/** The scaled forward-backward algorithm (tables 5 and 6). Its cost is linear in voxels and in steps. */
final class ForwardBackward {
    /** Jumps bound how much the future can favour a voxel, so one this far below a jump's probability is lost. */
    private static final double NEGLIGIBLE = 1e-8;
    private static final double LEAST_LOG_RATIO = -70;
    private static final double LEAST_COUNTED = 1e-9;

    private final Transitions transitions;
    private final boolean[] resting;
    private final int voxels;
    private final float[][] filtered;
    /** Each step's likelihoods over c_t; zero where the voxel was dropped. */
    private final float[][] scaled;
    private double logLikelihood;

    /** The log-likelihood of a step's data for each voxel, up to a constant. */
    @FunctionalInterface
    interface Emissions {
        void logLikelihoods(int step, double[] result);
    }

    /**
     * Runs the forward pass.
     *
     * @param resting for each step, whether the source stays where it was, unless it jumps
     */
    ForwardBackward(Transitions transitions, Emissions emissions, boolean[] resting, Run run) {
        this.transitions = transitions;
        this.resting = resting;
        voxels = transitions.region().size();
        filtered = new float[resting.length][voxels];
        scaled = new float[resting.length][voxels];
        double[] offsets = new double[resting.length];
        run.parallelRanges(resting.length, 16, (from, to) -> {
            double[] logs = new double[voxels];
            for (int step = from; step < to; step++) {
                emissions.logLikelihoods(step, logs);
                offsets[step] = exponentiate(logs, scaled[step]);
            }
        });
        double[] predicted = transitions.initial();
        for (int step = 0; step < resting.length; step++) {
            run.checkCancelled();
            if (step > 0) {
                predict(step, predicted);
            }
            logLikelihood += offsets[step] + Math.log(update(step, predicted));
        }
    }

    double logLikelihood() {
        return logLikelihood;
    }

    /** Runs the backward pass, once: it turns the filtered probabilities into smoothed ones in place. */
    Posterior smooth(Run run) {
        double[] backward = new double[voxels];
        double[] ahead = new double[voxels];
        double[][] flows = new double[voxels][];
        Arrays.fill(backward, 1);
        for (int step = resting.length - 1; step > 0; step--) {
            run.checkCancelled();
            double jumps = 0;
            for (int voxel = 0; voxel < voxels; voxel++) {
                ahead[voxel] = scaled[step][voxel] * backward[voxel];
                jumps += transitions.jump() * ahead[voxel];
            }
            float[] before = filtered[step - 1];
            for (int voxel = 0; voxel < voxels; voxel++) {
                if (before[voxel] > 0) {
                    backward[voxel] = jumps + (resting[step] ? (1 - Transitions.JUMP) * ahead[voxel]
                        : gather(voxel, before[voxel], ahead, flows));
                    before[voxel] = (float) (before[voxel] * backward[voxel]); // eq. 2.9
                }
            }
        }
        return new Posterior(transitions.region(), filtered, logLikelihood, new MotionStep(transitions, flows,
            transitions.region().moments(filtered[0])));
    }

    /** Sets the likelihoods relative to the largest, which may be e^1000 times the next, and returns its log. */
    private static double exponentiate(double[] logs, float[] likelihoods) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            if (log > largest) {
                largest = log;
            }
        }
        for (int voxel = 0; voxel < logs.length; voxel++) {
            double ratio = logs[voxel] - largest;
            likelihoods[voxel] = ratio == 0 ? 1 : ratio < LEAST_LOG_RATIO ? 0 : (float) Math.exp(ratio);
        }
        return largest;
    }

    private void predict(int step, double[] predicted) {
        Arrays.fill(predicted, transitions.jump());
        float[] before = filtered[step - 1];
        for (int voxel = 0; voxel < voxels; voxel++) {
            double probability = before[voxel];
            if (resting[step]) {
                predicted[voxel] += (1 - Transitions.JUMP) * probability;
            } else if (probability > 0) {
                int[] targets = transitions.row(voxel).targets();
                double[] moves = transitions.row(voxel).probabilities();
                for (int i = 0; i < targets.length; i++) {
                    predicted[targets[i]] += probability * moves[i];
                }
            }
        }
    }

    /** Sets alpha_t and returns c_t. */
    private double update(int step, double[] predicted) {
        float[] likelihoods = scaled[step];
        double total = 0;
        for (int voxel = 0; voxel < voxels; voxel++) {
            total += predicted[voxel] * likelihoods[voxel];
        }
        double least = NEGLIGIBLE * transitions.jump();
        double scale = 1 / total;
        for (int voxel = 0; voxel < voxels; voxel++) {
            double probability = predicted[voxel] * likelihoods[voxel] * scale;
            filtered[step][voxel] = probability < least ? 0 : (float) probability;
            likelihoods[voxel] = probability < least ? 0 : (float) (likelihoods[voxel] * scale);
        }
        return total;
    }

    /** The voxel's beta without jumps. Adds the joint posterior eta of each of its moves to its flows. */
    private double gather(int voxel, double probability, double[] ahead, double[][] flows) {
        int[] targets = transitions.row(voxel).targets();
        double[] moves = transitions.row(voxel).probabilities();
        double sum = 0;
        for (int i = 0; i < targets.length; i++) {
            sum += moves[i] * ahead[targets[i]];
        }
        if (probability * sum > LEAST_COUNTED) {
            if (flows[voxel] == null) {
                flows[voxel] = new double[targets.length];
            }
            double[] flow = flows[voxel];
            for (int i = 0; i < targets.length; i++) {
                flow[i] += probability * moves[i] * ahead[targets[i]];
            }
        }
        return sum;
    }
}
