package dipolej.display.figure;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The range of an axis. */
record Scale(double low, double high, boolean logarithmic) {
    private static final int MOST_TICKS = 8;

    /** Covers the values that can be shown, and a share of their range more on either side. */
    static Scale covering(DoubleStream values, boolean logarithmic, double margin) {
        DoubleSummaryStatistics range = values.map(value -> logarithmic ? Math.log10(value) : value)
            .filter(Double::isFinite).summaryStatistics();
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double high = range.getCount() == 0 ? 1 : range.getMax();
        double room = high - low > 1e-12 * Math.abs(high) ? margin * (high - low) : high == 0 ? 1 : Math.abs(high) / 2;
        return logarithmic ? new Scale(Math.pow(10, low - room), Math.pow(10, high + room), true)
            : new Scale(low == 0 ? 0 : low - room, high + room, false);
    }

    /** From 0 at the low end to 1 at the high end; not finite for a value that cannot be shown. */
    double share(double value) {
        return logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    }

    /** Round values within the range. */
    double[] ticks() {
        if (logarithmic && high / low >= 30) {
            double step = Math.ceil(Math.log10(high / low) / MOST_TICKS);
            return multiples(Math.log10(low), Math.log10(high), step).map(power -> Math.pow(10, power)).toArray();
        }
        double least = (high - low) / MOST_TICKS;
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        double step = DoubleStream.of(1, 2, 5).map(digit -> digit * decade).filter(size -> size >= least).findFirst()
            .orElse(10 * decade);
        return multiples(low, high, step).toArray();
    }

    private static DoubleStream multiples(double from, double to, double step) {
        double first = Math.ceil(from / step - 1e-9);
        return IntStream.rangeClosed(0, MOST_TICKS).mapToDouble(i -> (first + i) * step + 0.0)
            .filter(value -> value <= to + 1e-9 * step);
    }
}
