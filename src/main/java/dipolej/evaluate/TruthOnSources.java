package dipolej.evaluate;

import dipolej.model.SourceSpace;
import dipolej.model.TimeAxis;
import dipolej.model.Vec3;
import dipolej.run.DipoleJException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * The truth at an estimate's own sources and samples. A current goes to its nearest source, so a coarse source
 * carries the sum of its fine ones. Where the estimate is the finer, the sources around a current share it, so that a
 * patch has no holes.
 */
final class TruthOnSources {
    private static final double CLEARLY_FINER = 0.75;
    /** The reach, in spacings, that covers a triangular mesh. */
    private static final double REACH = 0.6;

    private final Truth truth;
    private final SourceSpace sources;
    private final TimeAxis time;
    private final double spacing;
    private final Map<Vec3, int[]> carriers = new HashMap<>();

    TruthOnSources(Truth truth, SourceSpace sources, TimeAxis time) {
        if (Math.abs(time.rate() / truth.time().rate() - 1) > 1e-3) {
            throw new DipoleJException(String.format(Locale.ROOT, "The estimate is sampled at %.6g Hz and the truth at "
                    + "%.6g Hz: give the truth of the recording that was solved.", time.rate(), truth.time().rate()));
        }
        this.truth = truth;
        this.sources = sources;
        this.time = time;
        spacing = sources.spacing();
    }

    /** The currents at one of the estimate's samples. */
    List<Current> currents(int sample) {
        int nearest = truth.time().nearest(time.at(sample));
        boolean covered = Math.abs(truth.time().at(nearest) - time.at(sample)) * time.rate() <= 0.5;
        return covered ? truth.at(nearest) : List.of();
    }

    /** The moment of each active source. */
    Map<Integer, Vec3> moments(int sample) {
        Map<Integer, Vec3> moments = new TreeMap<>();
        for (Current current : currents(sample)) {
            int[] shared = carriers.computeIfAbsent(current.position(), place -> carriersOf(current));
            for (int source : shared) {
                moments.merge(source, current.moment().times(1.0 / shared.length), Vec3::plus);
            }
        }
        return moments;
    }

    private int[] carriersOf(Current current) {
        int[] around = spacing < CLEARLY_FINER * current.spacing()
                ? sources.within(current.position(), REACH * current.spacing()) : new int[0];
        return around.length > 0 ? around : new int[] {sources.nearest(current.position())};
    }
}
