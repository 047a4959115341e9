package dipolej.inverse.sts;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The moments S Theta T' of some blocks (eq. 3), kept as factors and made one sample at a time. */
final class Moments {
    private final int width;
    private final List<Burst> bursts;
    private final int[] starts;
    private final int longest;

    /** One block: where its patterns go in a frame, and their amplitudes at each sample from its start. */
    private record Burst(int[] rows, double[][] patterns, int start, double[][] amplitudes) {
    }

    /**
     * From normalised coefficients.
     *
     * @param sources the sources that a frame holds, ascending, among them all those of the blocks
     */
    Moments(Dictionary dictionary, Map<Integer, double[]> blocks, int[] sources, int axes) {
        width = sources.length * axes;
        bursts = blocks.entrySet().stream()
            .map(block -> burst(dictionary, block.getKey(), block.getValue(), sources, axes))
            .sorted(Comparator.comparingInt(Burst::start)).toList();
        starts = bursts.stream().mapToInt(Burst::start).toArray();
        longest = bursts.stream().mapToInt(burst -> burst.amplitudes().length).max().orElse(0);
    }

    /** The first sample that is not zero. */
    int start() {
        return starts[0];
    }

    /** One past the last sample that is not zero. */
    int end() {
        return bursts.stream().mapToInt(burst -> burst.start() + burst.amplitudes().length).max().orElseThrow();
    }

    double[] frame(int sample) {
        double[] frame = new double[width];
        int first = Arrays.binarySearch(starts, sample - longest);
        for (int i = first < 0 ? -first - 1 : first; i < starts.length && starts[i] <= sample; i++) {
            Burst burst = bursts.get(i);
            if (sample - burst.start() < burst.amplitudes().length) {
                double[] amplitudes = burst.amplitudes()[sample - burst.start()];
                for (int k = 0; k < amplitudes.length; k++) {
                    for (int row = 0; row < burst.rows().length; row++) {
                        frame[burst.rows()[row]] += amplitudes[k] * burst.patterns()[k][row];
                    }
                }
            }
        }
        return frame;
    }

    private static Burst burst(Dictionary dictionary, int block, double[] coefficients, int[] sources, int axes) {
        Patch patch = dictionary.patch(block);
        List<Atom> atoms = dictionary.basis().atoms().subList(dictionary.window(block).from(),
            dictionary.window(block).to());
        int start = atoms.stream().mapToInt(Atom::start).min().orElseThrow();
        int end = atoms.stream().mapToInt(Atom::end).max().orElseThrow();
        double[][] amplitudes = new double[end - start][patch.components()];
        for (int i = 0; i < coefficients.length; i++) {
            Atom atom = atoms.get(i / patch.components());
            int k = i % patch.components();
            double moment = coefficients[i] / patch.gains()[k]; // undoes W of eq. 20
            for (int sample = atom.start(); sample < atom.end(); sample++) {
                amplitudes[sample - start][k] += moment * atom.values()[sample - atom.start()];
            }
        }
        int[] places = Arrays.stream(patch.sources()).map(source -> Arrays.binarySearch(sources, source)).toArray();
        return new Burst(Patch.rowsOf(places, axes), patch.patterns(), start, amplitudes);
    }
}
