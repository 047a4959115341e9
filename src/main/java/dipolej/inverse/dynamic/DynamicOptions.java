package dipolej.inverse.dynamic;

import dipolej.inverse.DepthWeights;
import dipolej.inverse.Snr;
import dipolej.run.DipoleJException;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The choices of a dynamic estimate. An empty value means auto. With {@link Basis#POINT} or {@link Basis#SMOOTH}, auto
 * gives the papers' algorithms as they are printed.
 *
 * @param dynamics whether sources carry over from one sample to the next; without, F is 0
 * @param learnNoise whether the noise covariance is learnt too. Auto: where it is only a guess from the high band.
 * @param iterations the most M-steps; the estimate comes from one more E-step
 * @param tolerance stop once a step changes the log-posterior by less than this share of the change so far
 * @param snr the amplitude ratio that sets the first variances. Auto: from the data.
 * @param depth the exponent of depth weighting, from 0 to 1
 * @param beta the inverse-gamma prior's scale, in (A m)^2. Auto: the paper's 1e-18 for the point basis with a given
 *     SNR; otherwise the first variance, so that the answer scales with the data.
 * @param update auto: convex for the multiscale basis, otherwise EM
 * @param start auto: stationary for the multiscale basis; otherwise smoothed in the exact E-step and fixed in the fast
 * @param uncertainty whether to find the standard deviations
 */
public record DynamicOptions(Prior prior, Basis basis, boolean dynamics, EStep eStep, Optional<Boolean> learnNoise,
        int iterations, double tolerance, OptionalDouble snr, double depth, OptionalDouble beta,
        Optional<Update> update, Optional<Start> start, boolean uncertainty) {
    public static final DynamicOptions DEFAULT = new Builder().build();
    private static final int MOST_ITERATIONS = 10_000;

    public DynamicOptions {
        Snr.requireValid(snr);
        DepthWeights.requireValid(depth);
        if (iterations < 0 || iterations > MOST_ITERATIONS) {
            throw new DipoleJException("iterations must be from 0 to " + MOST_ITERATIONS + ", not " + iterations + ".");
        }
        if (!(tolerance >= 0 && tolerance < 1)) {
            throw new DipoleJException("tolerance must be at least 0 and less than 1, not " + tolerance + ".");
        }
        if (beta.isPresent() && !(beta.getAsDouble() > 0 && Double.isFinite(beta.getAsDouble()))) {
            throw new DipoleJException("beta must be auto or a positive number.");
        }
        if (beta.isPresent() && prior != Prior.INVERSE_GAMMA) {
            throw new DipoleJException("beta belongs to prior=inverse-gamma: leave it out, or choose that prior.");
        }
        if (start.equals(Optional.of(Start.SMOOTHED)) && eStep != EStep.EXACT) {
            throw new DipoleJException("start=smoothed needs estep=exact: with estep=fast choose fixed or stationary.");
        }
    }

    /** Starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** Without dynamics the samples are independent, so the steady state is exact. */
    boolean needsKalman() {
        return eStep == EStep.EXACT && dynamics;
    }

    Update chosenUpdate() {
        return update.orElse(basis == Basis.MULTISCALE ? Update.CONVEX : Update.EM);
    }

    Start chosenStart() {
        return start.orElse(basis == Basis.MULTISCALE ? Start.STATIONARY
            : needsKalman() ? Start.SMOOTHED : Start.FIXED);
    }

    /** Sets the options one by one. What is not set keeps its default. */
    public static final class Builder {
        private Prior prior = Prior.INVERSE_GAMMA;
        private Basis basis = Basis.MULTISCALE;
        private boolean dynamics = true;
        private EStep eStep = EStep.FAST;
        private Optional<Boolean> learnNoise = Optional.empty();
        private int iterations = 15;
        private double tolerance = 0.01;
        private OptionalDouble snr = OptionalDouble.empty();
        private double depth = 0;
        private OptionalDouble beta = OptionalDouble.empty();
        private Optional<Update> update = Optional.empty();
        private Optional<Start> start = Optional.empty();
        private boolean uncertainty = true;

        private Builder() {
        }

        public Builder prior(Prior value) {
            prior = value;
            return this;
        }

        public Builder basis(Basis value) {
            basis = value;
            return this;
        }

        public Builder dynamics(boolean value) {
            dynamics = value;
            return this;
        }

        public Builder eStep(EStep value) {
            eStep = value;
            return this;
        }

        public Builder learnNoise(boolean value) {
            learnNoise = Optional.of(value);
            return this;
        }

        public Builder iterations(int value) {
            iterations = value;
            return this;
        }

        public Builder tolerance(double value) {
            tolerance = value;
            return this;
        }

        public Builder snr(double value) {
            snr = OptionalDouble.of(value);
            return this;
        }

        public Builder depth(double value) {
            depth = value;
            return this;
        }

        public Builder beta(double value) {
            beta = OptionalDouble.of(value);
            return this;
        }

        public Builder update(Update value) {
            update = Optional.of(value);
            return this;
        }

        public Builder start(Start value) {
            start = Optional.of(value);
            return this;
        }

        public Builder uncertainty(boolean value) {
            uncertainty = value;
            return this;
        }

        public DynamicOptions build() {
            return new DynamicOptions(prior, basis, dynamics, eStep, learnNoise, iterations, tolerance, snr, depth,
                beta, update, start, uncertainty);
        }
    }
}
