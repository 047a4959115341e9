package dipolej.inverse.particles;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Where one sample suggests dipoles.
 *
 * @param anchors places that a greedy fit found
 * @param around for each anchor, the scan of its vicinity with the other anchors held
 * @param elsewhere the scan of the whole space for what the anchors leave; it gives every place some probability
 */
record Guide(int[] anchors, List<Scan> around, Scan elsewhere) {
    private static final double UNIFORM_SHARE = 0.2;

    /** A distribution over some places, which ascend. */
    record Scan(int[] places, Categorical distribution) {
        int draw(SplittableRandom random) {
            return places[distribution.draw(random)];
        }

        double probability(int place) {
            int index = Arrays.binarySearch(places, place);
            return index < 0 ? 0 : distribution.probability(index);
        }
    }

    /** Scans in proportion to the likelihood raised to {@code power}; {@code everywhere} lists all places. */
    static Guide of(int[] anchors, DipoleSearch search, Neighbourhoods neighbourhoods, int[] everywhere, double power) {
        List<Scan> around = IntStream.range(0, anchors.length).mapToObj(i -> {
            int[] vicinity = neighbourhoods.vicinity(anchors[i]);
            double[] scan = search.scan(DipoleSearch.without(anchors, i), vicinity);
            return new Scan(vicinity, new Categorical(normalised(scan, power)));
        }).toList();
        double[] coarse = normalised(search.scan(anchors, neighbourhoods.centres()), power);
        double[] fine = new double[everywhere.length];
        for (int i = 0; i < coarse.length; i++) {
            int[] patch = neighbourhoods.patch(i);
            for (int place : patch) {
                fine[place] = (1 - UNIFORM_SHARE) * coarse[i] / patch.length + UNIFORM_SHARE / fine.length;
            }
        }
        return new Guide(anchors, around, new Scan(everywhere, new Categorical(fine)));
    }

    private static double[] normalised(double[] logs, double power) {
        double top = Arrays.stream(logs).max().orElseThrow();
        double[] weights = Arrays.stream(logs).map(log -> Math.exp(power * (log - top))).toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
}
