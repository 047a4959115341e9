package dipolej.inverse.sts;

import dipolej.run.Run;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.data.DMatrixRMaj;

/**
 * How much of a block the noise alone can fill, in one band. It is measured from the blocks themselves, not taken from
 * the covariance, because real noise is correlated in time and a covariance from a short baseline understates it.
 *
 * @param variance the noise in a typical coefficient
 * @param ceiling the mean square that no block of noise should reach
 */
record NoiseFloor(double variance, double ceiling) {
    /** The chance that noise alone gives any event. */
    private static final double FALSE_ALARMS = 0.005;
    private static final int MOST_WINDOWS = 24;
    /** The level is that of the noisier windows, since a baseline is quiet by construction. */
    private static final double LEVEL_PERCENTILE = 75;
    /** Noise varies most in the smallest blocks, but a few stray ones should not set the floor for all. */
    private static final double SMALL_PATCH_PERCENTILE = 10;
    /** The next few candidates are left out of the background that they are judged against. */
    private static final int CANDIDATES = 3;
    /** A block this far above the ceiling of the most thoroughly cleared background is an event in any case. */
    private static final double SURE_EVENT = 5;

    static NoiseFloor of(Dictionary dictionary, double[][] data, Window.Band band, Run run) {
        List<Window> windows = dictionary.basis().windows().stream().filter(window -> window.band().equals(band))
            .toList();
        int sampled = Math.min(MOST_WINDOWS, windows.size());
        List<List<Background.Stage>> stages = IntStream.range(0, sampled)
            .mapToObj(i -> windows.get((int) ((i + 0.5) * windows.size() / sampled)))
            .map(window -> Background.of(dictionary,
                new DMatrixRMaj(Arrays.copyOfRange(data, window.from(), window.to())), run)).toList();
        double components = StatUtils.percentile(dictionary.patches().stream().mapToDouble(Patch::components).toArray(),
            SMALL_PATCH_PERCENTILE);
        double crest = crest(dictionary.blocks());

        NoiseFloor cleared = measure(without(stages, 0), components, crest);
        double ceiling = SURE_EVENT * cleared.ceiling;
        // Setting events aside lowers the background, which may reveal more of them.
        while (true) {
            NoiseFloor floor = measure(without(stages, ceiling), components, crest);
            if (floor.ceiling >= ceiling) {
                return new NoiseFloor(floor.variance, ceiling);
            }
            ceiling = floor.ceiling;
        }
    }

    /** The standard deviations that none of this many Gaussian values should reach. */
    static double crest(double count) {
        return -new NormalDistribution(null, 0, 1).inverseCumulativeProbability(FALSE_ALARMS / count);
    }

    /** Each window without its patches above the ceiling, and without the strongest candidates below it. */
    private static List<Background.Stage> without(List<List<Background.Stage>> stages, double ceiling) {
        int[] depths = new int[stages.size()];
        IntFunction<Background.Stage> current = window -> stages.get(window).get(depths[window]);
        int candidates = 0;
        while (true) {
            Optional<Integer> next = IntStream.range(0, depths.length)
                .filter(window -> depths[window] + 1 < stages.get(window).size()).boxed()
                .max(Comparator.comparingDouble(window -> current.apply(window).strongest()));
            if (next.isEmpty() || (current.apply(next.get()).strongest() < ceiling && ++candidates > CANDIDATES)) {
                return IntStream.range(0, depths.length).mapToObj(current).toList();
            }
            depths[next.get()]++;
        }
    }

    private static NoiseFloor measure(List<Background.Stage> windows, double components, double crest) {
        double level = StatUtils.percentile(windows.stream().mapToDouble(Background.Stage::level).toArray(),
            LEVEL_PERCENTILE);
        double spread = StatUtils.percentile(windows.stream().mapToDouble(Background.Stage::spread).toArray(), 50);
        double freedom = StatUtils.percentile(windows.stream().mapToDouble(Background.Stage::freedom).toArray(), 50);
        // The fourth root of a chi-squared mean has this spread, which a few alike patches may fail to show.
        double leastSpread = Math.sqrt(2 / (components * freedom)) / 4;
        return new NoiseFloor(Math.pow(level, 4), Math.pow(level * (1 + crest * Math.max(spread, leastSpread)), 4));
    }
}
