package dipolej.inverse.sts;

import dipolej.model.TimeAxis;
import dipolej.run.DipoleJException;
import dipolej.run.Run;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The samples cut into nearly equal parts. A window is two neighbouring parts, so windows overlap by half. */
record Segments(int samples, int count) {
    /** Two halves of two samples each. */
    private static final int SHORTEST_WINDOW = 4;

    /** For windows of about the given length, or else of the preferred number of samples. */
    static Segments of(TimeAxis time, OptionalDouble length, double preferred, Run run) {
        double shortest = 1000 * SHORTEST_WINDOW / time.rate();
        if (time.samples() < SHORTEST_WINDOW) {
            throw new DipoleJException(String.format(Locale.ROOT, "The time window is too short for this timebasis, "
                + "which needs %d samples (%.1f ms) or more and has %d: widen tmin and tmax, or use "
                + "timebasis=identity.", SHORTEST_WINDOW, shortest, time.samples()));
        }
        double window = length.isPresent() ? length.getAsDouble() * time.rate() : Math.min(preferred, time.samples());
        if (!(Math.rint(window) >= SHORTEST_WINDOW && Math.rint(window) <= time.samples())) {
            throw new DipoleJException(String.format(Locale.ROOT, "window must be auto or from %.1f ms (%d samples) "
                + "to %.1f ms (tmin to tmax), not %s.", shortest, SHORTEST_WINDOW, 1000 * time.samples() / time.rate(),
                (float) (1000 * window / time.rate())));
        }
        Segments segments = new Segments(time.samples(),
            (int) Math.max(2, Math.min(time.samples() / 2, Math.round(2.0 * time.samples() / window))));
        run.resolved().put("window", 1000 * segments.window() / time.rate());
        return segments;
    }

    /** The first sample of a part; for {@code count}, the number of samples. */
    int start(int part) {
        return (int) ((long) part * samples / count);
    }

    /** The mean number of samples in a window. */
    double window() {
        return 2.0 * samples / count;
    }

    /** The windows of a band, given each part's first atom and, last, the end of its atoms. */
    List<Window> windows(int[] firstAtoms, Window.Band band) {
        int span = Math.min(2, count);
        return IntStream.rangeClosed(0, count - span)
            .mapToObj(i -> new Window(firstAtoms[i], firstAtoms[i + span], start(i), start(i + span), band)).toList();
    }
}
