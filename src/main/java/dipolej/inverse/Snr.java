package dipolej.inverse;

import dipolej.prepare.WhitenedProblem;
import dipolej.run.DipoleJException;
import dipolej.run.Internal;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;

/** The amplitude signal-to-noise ratio that scales a solver's prior: given, or taken from the data. */
@Internal
public final class Snr {
    /** Where the data are no stronger than the noise, the prior must still be positive. */
    private static final double LEAST_POWER = 0.01;

    private Snr() {
    }

    public static void requireValid(OptionalDouble snr) {
        if (snr.isPresent() && !(snr.getAsDouble() >= 1e-3 && snr.getAsDouble() <= 1e4)) {
            throw new DipoleJException("snr must be auto or from 0.001 to 10000, not " + snr.getAsDouble() + ".");
        }
    }

    /** The power ratio to use, which is also logged and reported. If none is given, that of the whole window. */
    public static double power(OptionalDouble snr, WhitenedProblem problem, Run run) {
        return resolve(snr, problem.powerSnr(), run);
    }

    /** Like {@link #power}, but of the strongest tenth of the samples: a long window must not blur a brief response. */
    public static double powerAtResponse(OptionalDouble snr, WhitenedProblem problem, Run run) {
        double[] powers = problem.samplePowers();
        return resolve(snr, Arrays.stream(powers).sorted().skip(powers.length * 9L / 10).average().orElseThrow() - 1,
            run);
    }

    private static double resolve(OptionalDouble snr, double measured, Run run) {
        double power = snr.isPresent() ? Math.pow(snr.getAsDouble(), 2) : Math.max(LEAST_POWER, measured);
        if (snr.isEmpty()) {
            run.log(String.format(Locale.ROOT, "SNR %.2f, estimated from the data", Math.sqrt(power)));
            if (measured < LEAST_POWER) {
                run.warn("The data in this window are no stronger than the noise, so the picture may show only noise.");
            }
        }
        run.resolved().put("snr", Math.sqrt(power));
        return power;
    }
}
