package dipolej.inverse.particles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dipolej.model.SourceSpace;
import dipolej.model.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PosteriorTest {
    private static final int PLACES = 5000;
    private static final SourceSpace LINE =
        SourceSpace.points(IntStream.range(0, 50).mapToObj(i -> Vec3.ofMillimetres(4 * i, 0, 0)).toList());

    @Test
    void thinningKeepsTheSumAndThePeak() {
        Cloud cloud = Cloud.of(PLACES, 2, 0);
        for (int particle = 0; particle < PLACES; particle++) {
            cloud.add(particle, particle);
            cloud.add(particle, 77);
        }
        Posterior posterior = Posterior.of(cloud, DoubleStream.generate(() -> 3).limit(PLACES).toArray(), PLACES);
        assertTrue(posterior.places().length <= Posterior.MOST_PLACES);
        assertEquals(2, Arrays.stream(posterior.dense(PLACES)).sum(), 1e-5);
        assertEquals(1, posterior.dense(PLACES)[77], 1e-3);
    }

    @Test
    void aBroadDipoleIsOnePeakEvenWhereItsShoulderIsHigherThanAnother() {
        Posterior posterior = new Posterior(new double[] {0, 0, 1}, new int[] {9, 10, 11, 29, 30, 31, 32},
            new float[] {0.3f, 0.4f, 0.3f, 0.24f, 0.28f, 0.24f, 0.24f});
        List<Peak> peaks = Peak.of(posterior, LINE);
        assertEquals(List.of(10, 30), peaks.stream().map(Peak::place).toList());
        assertEquals(0.004 * Math.sqrt(0.6), peaks.get(0).spread(), 1e-6);
    }
}
