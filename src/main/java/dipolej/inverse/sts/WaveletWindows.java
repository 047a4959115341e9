package dipolej.inverse.sts;

import dipolej.model.TimeAxis;
import dipolej.run.DipoleJException;
import dipolej.run.Run;
import java.util.List;
import java.util.Locale;

/** The paper's temporal dictionary (section 3.3): windows that overlap by half, with wavelets of one band. */
final class WaveletWindows {
    /** The paper's seven windows, kept to the durations that evoked components have. */
    private static final double SHARE_OF_RECORDING = 0.25;
    private static final double SHORTEST_SECONDS = 0.04;
    private static final double LONGEST_SECONDS = 0.1;
    private static final int FEWEST_SAMPLES = 8;
    /** Gives 24 to 47 wavelets a window, about the paper's 32. */
    private static final int PREFERRED_ATOMS = 24;
    private static final int FEWEST_ATOMS = 4;

    private WaveletWindows() {
    }

    static TemporalBasis of(TimeAxis time, WindowOptions options, Run run) {
        double preferred = Math.max(Math.max(FEWEST_SAMPLES, SHORTEST_SECONDS * time.rate()),
            Math.min(LONGEST_SECONDS * time.rate(), SHARE_OF_RECORDING * time.samples()));
        Segments segments = Segments.of(time, options.length(), preferred, run);
        int level = options.bandwidth().isPresent() ? levelFor(options.bandwidth().getAsDouble(), time, segments)
            : halvings(segments.window() / PREFERRED_ATOMS);
        Window.Band band = new Window.Band(0, time.rate() / 2 / (1 << level));
        run.resolved().put("bandwidth", band.high());

        List<Atom> atoms = Wavelets.of(time.samples(), level);
        int[] firstAtoms = new int[segments.count() + 1];
        for (int part = 1, atom = 0; part <= segments.count(); part++) {
            while (atom < atoms.size() && atoms.get(atom).centre() < segments.start(part)) {
                atom++;
            }
            firstAtoms[part] = atom;
        }
        return new TemporalBasis(atoms, segments.windows(firstAtoms, band));
    }

    /** The coarsest level that reaches the bandwidth. */
    private static int levelFor(double bandwidth, TimeAxis time, Segments segments) {
        double nyquist = time.rate() / 2;
        double least = nyquist * FEWEST_ATOMS / segments.window();
        // Rounded as the message gives them, so that both ends of its range are accepted.
        if (!(bandwidth >= Math.floor(10 * least) / 10 && bandwidth > 0 && bandwidth <= Math.ceil(10 * nyquist) / 10)) {
            throw new DipoleJException(String.format(Locale.ROOT, "bandwidth must be auto or from %.1f to %.1f Hz with "
                + "a window of %.1f ms, not %s: a narrower band needs a longer window.", least, nyquist,
                1000 * segments.window() / time.rate(), bandwidth));
        }
        return halvings(nyquist / Math.max(least, bandwidth));
    }

    private static int halvings(double ratio) {
        return Math.max(0, Math.getExponent(ratio));
    }
}
