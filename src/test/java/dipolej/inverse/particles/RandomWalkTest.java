package dipolej.inverse.particles;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dipolej.model.SourceSpace;
import dipolej.model.Vec3;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RandomWalkTest {
    @Property(seed = "1", tries = 10)
    void drawsFollowTheStatedProbabilities(@ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int count) {
        SplittableRandom random = new SplittableRandom(seed);
        SourceSpace space = SourceSpace.points(Stream.generate(() -> Vec3.ofMillimetres(random.nextDouble(40),
            random.nextDouble(40), random.nextDouble(10))).limit(count).toList());
        RandomWalk walk = new RandomWalk(space, 0.01);
        int draws = 20_000;
        double[] frequencies = new double[count];
        for (int i = 0; i < draws; i++) {
            frequencies[walk.draw(0, random)] += 1.0 / draws;
        }
        double[] stated = IntStream.range(0, count).mapToDouble(to -> walk.probability(0, to)).toArray();
        assertEquals(1, Arrays.stream(stated).sum(), 1e-12);
        assertArrayEquals(stated, frequencies, 0.015);
    }

    @Test
    void hasTheAskedDeviationOnAGrid() {
        SourceSpace line = SourceSpace.points(IntStream.range(0, 41).mapToObj(i -> Vec3.ofMillimetres(4 * i, 0, 0))
            .toList());
        RandomWalk walk = new RandomWalk(line, 0.01);
        double variance = IntStream.range(0, 41)
            .mapToDouble(to -> walk.probability(20, to) * Math.pow(0.004 * (to - 20), 2)).sum();
        assertEquals(0.01, Math.sqrt(variance), 1e-4);
    }
}
