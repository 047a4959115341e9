package dipolej.inverse.dynamic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dipolej.inverse.dynamic.Hyperprior.Bound;
import java.util.Map;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class HyperpriorTest {
    @Property(seed = "1", tries = 100)
    void theStepsAreThePapersClosedForms(@ForAll @DoubleRange(min = 0.01, max = 1e4) double a,
            @ForAll @IntRange(min = 1, max = 1000) int t) {
        double half = (a - t) / 2;
        Map.of(Prior.INVERSE_GAMMA, (a + 2 * 0.3) / (t + 6), Prior.LAPLACE, (Math.sqrt(t * t + 8 * a) - t) / 4,
            Prior.JEFFREYS, a / (t + 2), Prior.LOG_SUM, (half + Math.sqrt(half * half + (4 + t) * a)) / (4 + t))
            .forEach((prior, expected) -> assertEquals(expected,
                new Hyperprior(prior, 0.3).mode(new Bound(a, t, 0), 0.1), 1e-6 * expected, prior.name()));
    }

    @Property(seed = "1", tries = 100)
    void aConvexStepEndsAtAPeakOfItsBound(@ForAll Prior kind, @ForAll @DoubleRange(min = 0.01, max = 100) double score,
            @ForAll @DoubleRange(min = 1, max = 100) double information) {
        Hyperprior prior = new Hyperprior(kind, 0.3);
        double mode = prior.mode(new Bound(score, 0, information), 0.1);
        double[] values = DoubleStream.of(0.99 * mode, mode, 1.01 * mode)
            .map(theta -> prior.logDensity(theta) - (score / theta + information * theta) / 2).toArray();

        assertTrue(values[1] > values[0] && values[1] > values[2]);
    }
}
