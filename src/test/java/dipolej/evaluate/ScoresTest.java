package dipolej.evaluate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dipolej.model.Quantity;
import dipolej.model.SourceSeries;
import dipolej.model.SourceSpace;
import dipolej.model.TimeAxis;
import dipolej.model.Vec3;
import dipolej.run.DipoleJException;
import dipolej.run.Run;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class ScoresTest {
    private static final SourceSpace LINE = SourceSpace.points(
            IntStream.range(0, 5).mapToObj(x -> new Vec3(x, 0, 0)).toList())
            .withNormals(Collections.nCopies(5, Vec3.UNIT_Z));

    @Property(seed = "1", tries = 100)
    void rocAgreesWithCountingEveryPairAndThreshold(
            @ForAll @Size(min = 1, max = 12) List<@IntRange(max = 6) Integer> active,
            @ForAll @Size(min = 1, max = 20) List<@IntRange(max = 6) Integer> inactive) {
        Roc.Counter counter = new Roc.Counter(active.stream().mapToDouble(size -> size).toArray());
        inactive.forEach(counter::addInactive);
        double wins = active.stream()
                .flatMapToDouble(a -> inactive.stream().mapToDouble(b -> (1 + Math.signum((double) a - b)) / 2)).sum();
        assertEquals(wins / active.size() / inactive.size(), counter.curve().area(), 1e-12);
        double best = IntStream.rangeClosed(-1, 6).filter(c -> shareAbove(inactive, c) <= 0.3)
                .mapToDouble(c -> shareAbove(active, c)).max().orElseThrow();
        assertEquals(best, counter.curve().detectionAt(0.3), 1e-12);
    }

    @Test
    void sumsAFinerTruthOntoTheEstimatesSources() {
        Scores scores = score(Quantity.AMPLITUDE, new double[] {0, -3, 0, 4, 0}, current(1, 0.8, -2, 0.4),
                current(1, 1.2, -3, 0.4));
        assertEquals(9.0 / 25, scores.energyRatio(), 1e-12);
        assertEquals(2, scores.rmseInside(), 1e-12);
        assertEquals(1, scores.rmseOutside(), 1e-12);
        assertEquals(5, scores.trueRms(), 1e-12);
        assertEquals(0.75, scores.roc().area(), 1e-12);
        assertEquals(2, scores.localisationError(), 1e-12);
    }

    @Test
    void spreadsACoarserTruthAndComparesSizesWithSizes() {
        Scores scores = score(Quantity.AMPLITUDE, new double[] {0, 2, 2, 2, 0}, current(1, 2, -6, 2));
        assertEquals(1, scores.energyRatio(), 1e-12);
        assertEquals(0, scores.rmseInside(), 1e-12);
    }

    @Test
    void givesEachSourceThePeakNearestToItAndAStatisticNoRmse() {
        Scores scores = score(Quantity.STATISTIC, new double[] {1, 9, 0, 0, 2}, current(1, 0.25, 1, 0),
                current(2, 3.9, 3, 0));
        assertEquals((0.75 + 0.1) / 2, scores.localisationError(), 1e-12);
        assertEquals((0.75 + 9 * 0.1) / 10, scores.meanLocalisationError(), 1e-12);
        assertEquals(Double.NaN, scores.rmseInside());
    }

    @Test
    void matchesSamplesByTime() {
        Truth truth = new Truth(new TimeAxis(-0.01, 100, 3), sample -> List.of(current(1, sample, 1, 0)));
        DMatrixRMaj values = new DMatrixRMaj(new double[][] {{0, 0, 1, 0, 0}});
        try (Run run = Run.silent()) {
            assertEquals(0, Scores.of(SourceSeries.of(LINE, new TimeAxis(0.01, 100, 1), Quantity.AMPLITUDE, values),
                    truth, run).localisationError());
            assertThrows(DipoleJException.class, () -> Scores.of(
                    SourceSeries.of(LINE, new TimeAxis(0.02, 100, 1), Quantity.AMPLITUDE, values), truth, run));
        }
    }

    private static double shareAbove(List<Integer> sizes, int threshold) {
        return (double) sizes.stream().filter(size -> size > threshold).count() / sizes.size();
    }

    private static Current current(int source, double x, double moment, double spacing) {
        return new Current(source, new Vec3(x, 0, 0), new Vec3(0, 0, moment), spacing);
    }

    private static Scores score(Quantity quantity, double[] values, Current... currents) {
        try (Run run = Run.silent()) {
            return Scores.of(SourceSeries.of(LINE, TimeAxis.still(), quantity, DMatrixRMaj.wrap(1, 5, values)),
                    new Truth(TimeAxis.still(), sample -> List.of(currents)), run);
        }
    }
}
