package dipolej.prepare;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Tells the dimensions that data have from those that only rounding gives them. */
final class Rank {
    /** 32-bit and 16-bit storage leave eigenvalues below this share of the largest. */
    private static final double ROUNDING = 1e-6;
    /** Neighbouring eigenvalues of real noise are never this far apart. */
    private static final double GAP = 100;
    private static final double NOTHING = 1e-13;

    private Rank() {
    }

    /** How many eigenvalues, given descending, come before a sharp drop into rounding error. */
    static OptionalInt atGap(double[] values) {
        return IntStream.range(1, values.length)
            .filter(k -> values[k] < ROUNDING * values[0] && values[k - 1] > GAP * Math.abs(values[k])
                && values[k - 1] > NOTHING * values[0]).findFirst();
    }

    /** The rank at the gap; without one, every eigenvalue that is safe to divide by counts. */
    static int of(double[] values) {
        double error = Math.max(NOTHING * values[0], -2 * values[values.length - 1]);
        return Math.min(atGap(values).orElse(values.length),
            (int) Arrays.stream(values).filter(value -> value > error).count());
    }
}
