package dipolej.inverse.sts;

import dipolej.model.TimeAxis;
import dipolej.run.DipoleJException;
import dipolej.run.Memory;
import dipolej.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/**
 * Short-time Fourier bases (section 4), as the local cosines of Coifman and Meyer. Their tapers overlap and yet they
 * are orthonormal, for parts of any length.
 */
final class FourierBands {
    /** Resolves 2 Hz, which the classical bands need. */
    private static final double PREFERRED_SECONDS = 0.5;
    private static final int FEWEST_SAMPLES = 8;
    /** Delta, theta, alpha, beta and gamma. */
    private static final List<Double> CLASSICAL_EDGES = List.of(0.0, 4.0, 8.0, 13.0, 30.0, 80.0);

    private final Segments segments;
    private final double rate;

    private FourierBands(Segments segments, double rate) {
        this.segments = segments;
        this.rate = rate;
    }

    static TemporalBasis of(TimeAxis time, WindowOptions options, Run run) {
        Segments halves = Segments.of(time, options.length(),
            Math.max(FEWEST_SAMPLES, PREFERRED_SECONDS * time.rate()), run);
        // A lone window need not be halved, and resolves frequencies twice as finely whole.
        FourierBands cosines = new FourierBands(halves.count() == 2 ? new Segments(time.samples(), 1) : halves,
            time.rate());
        List<Double> edges = options.bands().isEmpty() ? CLASSICAL_EDGES : options.bands();
        double share = Math.min(1, (edges.get(edges.size() - 1) - edges.get(0)) / (time.rate() / 2));
        Memory.require(Double.BYTES * share * time.samples() * halves.window(), "The Fourier basis",
            "use a shorter window");

        List<Atom> atoms = new ArrayList<>();
        List<Window> windows = new ArrayList<>();
        for (int i = 1; i < edges.size(); i++) {
            Window.Band band = new Window.Band(edges.get(i - 1), Math.min(edges.get(i), time.rate() / 2));
            List<Window> ofBand = cosines.addAtoms(band, atoms);
            if (!options.bands().isEmpty() && ofBand.stream().anyMatch(window -> window.atoms() == 0)) {
                throw cosines.emptyBand(edges.get(i - 1), edges.get(i));
            }
            ofBand.stream().filter(window -> window.atoms() > 0).forEach(windows::add);
        }
        TemporalBasis basis = new TemporalBasis(atoms, windows);
        run.resolved().put("bands", basis.bands().stream()
            .flatMapToDouble(band -> DoubleStream.of(band.low(), band.high())).distinct().toArray());
        return basis;
    }

    private List<Window> addAtoms(Window.Band band, List<Atom> atoms) {
        int[] firstAtoms = new int[segments.count() + 1];
        for (int part = 0; part < segments.count(); part++) {
            firstAtoms[part] = atoms.size();
            int length = segments.start(part + 1) - segments.start(part);
            // Each part is even at its start and odd at its end, but for the last, which has no neighbour to cancel.
            double offset = part == segments.count() - 1 ? 0 : 0.5;
            for (int order = 0; order < length; order++) {
                double frequency = (order + offset) * rate / (2 * length);
                if (frequency >= band.low() && frequency < band.high()) {
                    atoms.add(cosine(part, order + offset));
                }
            }
        }
        firstAtoms[segments.count()] = atoms.size();
        return segments.windows(firstAtoms, band);
    }

    private Atom cosine(int part, double halfCycles) {
        int start = segments.start(part);
        int length = segments.start(part + 1) - start;
        int overlap = segments.samples() / segments.count() / 2;
        int before = part == 0 ? 0 : overlap;
        int after = part == segments.count() - 1 ? 0 : overlap;
        double scale = Math.sqrt((halfCycles == 0 ? 1.0 : 2.0) / length);
        double[] values = new double[before + length + after];
        Arrays.setAll(values, i -> {
            double time = i - before + 0.5;
            return scale * rise(time, before) * rise(length - time, after)
                * Math.cos(Math.PI * halfCycles * time / length);
        });
        return new Atom(start - before, values);
    }

    /** From 0 at -overlap to 1 at overlap, with rise(t)^2 + rise(-t)^2 = 1. */
    private static double rise(double time, int overlap) {
        return time >= overlap ? 1 : Math.sin(Math.PI / 4 * (1 + time / overlap));
    }

    private DipoleJException emptyBand(double low, double high) {
        return new DipoleJException(String.format(Locale.ROOT, "The band from %s to %s Hz holds no frequency of this "
            + "window: give bands at least %.1f Hz wide between 0 and %.1f Hz, or a longer window.", low, high,
            Math.ceil(10 * rate / (2 * Math.floorDiv(segments.samples(), segments.count()))) / 10, rate / 2));
    }
}
