package dipolej.inverse.sts;

import java.util.stream.IntStream;

/** One temporal basis function, which is zero outside the samples from {@code start} up to {@link #end}. */
record Atom(int start, double[] values) {
    int end() {
        return start + values.length;
    }

    /** The time of its energy's centre, where sample i lasts from i to i + 1. */
    double centre() {
        return start + IntStream.range(0, values.length).mapToDouble(i -> (i + 0.5) * values[i] * values[i]).sum();
    }
}
