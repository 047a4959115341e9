package dipolej.io.table;

import dipolej.model.TimeAxis;
import dipolej.run.DipoleJException;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Gathers the times that a table gives its samples, and finds their unit and their rate. */
final class TimeColumn {
    private static final Pattern NAME = Pattern.compile(
        "(t|times?|timestamps?|latency)(in)?(|s|secs?|seconds|ms|msecs?|milliseconds)|s|secs?|seconds|ms");
    /** Between these, a step with no unit is as likely 10 to 50 Hz in seconds as 10 to 50 kHz in milliseconds. */
    private static final double LONGEST_STEP_IN_SECONDS = 0.02;
    private static final double SHORTEST_STEP_IN_MILLISECONDS = 0.1;
    /** Later than this many seconds, times count from some calendar's start. */
    private static final double CLOCK_TIME = 1e6;

    private final String name;
    private int count;
    private double first;
    private double last;
    private Step shortest;
    private Step longest;

    private record Step(double size, Row row) {
    }

    TimeColumn(String name) {
        // The s of a plural is not a unit, unlike that of "time (s)".
        this.name = TextTable.key(name.replaceFirst("(?i)^(time|timestamp)s\\b", "$1"));
    }

    static boolean isNamedBy(String name) {
        return NAME.matcher(TextTable.key(name)).matches();
    }

    void add(Row row, int column) {
        double time = row.number(column);
        Step step = new Step(time - last, row);
        if (count == 0) {
            first = time;
        } else {
            shortest = count == 1 || step.size < shortest.size ? step : shortest;
            longest = count == 1 || step.size > longest.size ? step : longest;
        }
        last = time;
        count++;
    }

    /** The axis of the times added. A rate given by the user settles their unit, and must agree with them. */
    TimeAxis axis(Path file, OptionalDouble rate) {
        if (count < 2) {
            throw new DipoleJException(file + " has only one sample: export more of the recording.");
        }
        double step = (last - first) / (count - 1);
        // Times are often rounded, which may shorten or lengthen one step by nearly half.
        Step odd = step - shortest.size > longest.size - step ? shortest : longest;
        if (!(step > 0) || !(Math.abs(odd.size - step) < 0.6 * step)) {
            throw odd.row.error("has a time out of step with the others; export evenly spaced samples of one stretch, "
                + "or remove the times and give rate.");
        }
        double seconds = secondsPerUnit(step, file, rate);
        double found = 1 / (step * seconds);
        double doubt = Math.max(1e-6, (longest.size - shortest.size) / (last - first)) * found;
        if (rate.isPresent() && Math.abs(found / rate.getAsDouble() - 1) > 0.01) {
            throw new DipoleJException("The times in " + file + " are " + (float) found + " Hz apart, not rate="
                + rate.getAsDouble() + ": leave rate out, or remove the times.");
        }
        return new TimeAxis(first * seconds > CLOCK_TIME ? 0 : first * seconds,
            rate.orElse(Math.abs(found - Math.rint(found)) <= doubt ? Math.rint(found) : found), count);
    }

    private double secondsPerUnit(double step, Path file, OptionalDouble rate) {
        if (name.matches(".*(ms|msecs?|milliseconds)")) {
            return 1e-3;
        }
        if (name.matches(".*(s|sec)")) {
            return 1;
        }
        if (rate.isEmpty() && step > LONGEST_STEP_IN_SECONDS * 1.001 && step < SHORTEST_STEP_IN_MILLISECONDS * 0.999) {
            throw new DipoleJException("The times in " + file + " could be in s or in ms: name them time (s) or "
                + "time (ms).");
        }
        return (rate.isPresent() ? step * rate.getAsDouble() > 30 : step > 2 * LONGEST_STEP_IN_SECONDS) ? 1e-3 : 1;
    }
}
