package dipolej.inverse.particles;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dipolej.model.SourceSpace;
import dipolej.model.TimeAxis;
import dipolej.model.Vec3;
import dipolej.prepare.WhitenedProblem;
import dipolej.run.Run;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilterTest {
    private static final double SCALE = 3e-9;
    private static final int CAPACITY = 2;
    private static final int MANY = 200_000;

    private final Run run = Run.silent();

    @AfterEach
    void close() {
        run.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void bootstrapConvergesToTheEnumeratedPosterior(int components) {
        WhitenedProblem problem = tiny(components);
        Gains gains = Gains.of(problem, run);
        assertConverges(new BootstrapKernel(gains, gains.observe(problem.data(), run), SCALE),
            new Enumeration(problem, new Enumeration.Paper(SCALE), CAPACITY, false), 0, problem);
    }

    /** The anchors are arbitrary, so only right importance weights can make up for them. */
    @ParameterizedTest
    @CsvSource({"1, 0", "3, 2"})
    void guidedConvergesToTheEnumeratedPosterior(int components, int lag) {
        WhitenedProblem problem = tiny(components);
        Gains gains = Gains.of(problem, run);
        Dynamics dynamics = new Dynamics(0.8, 0.4, 0.25, 0.5, 0.005, components == 1 ? 1 : 0.6);
        assertConverges(new GuidedKernel(new DipoleFits(gains, CAPACITY), gains.observe(problem.data(), run),
            List.of(new int[] {2}, new int[] {0, 1}, new int[0]), SCALE, dynamics),
            new Enumeration(problem, new Enumeration.Guided(SCALE, dynamics), CAPACITY, lag > 0), lag, problem);
    }

    private void assertConverges(Kernel kernel, Enumeration exact, int lag, WhitenedProblem problem) {
        double few = error(kernel, MANY / 1000, exact, lag, problem);
        double many = error(kernel, MANY, exact, lag, problem);
        assertTrue(many < 0.015 && many < few / 4, "The largest error fell from " + few + " only to " + many);
    }

    private double error(Kernel kernel, int particles, Enumeration exact, int lag, WhitenedProblem problem) {
        int places = problem.sources().size();
        List<Posterior> posteriors = new Filter(kernel, particles, CAPACITY, lag, run).run(problem.samples(), places)
            .posteriors();
        return IntStream.range(0, problem.samples()).mapToDouble(sample -> Math.max(
            gap(exact.counts(sample), posteriors.get(sample).counts()),
            gap(exact.density(sample), posteriors.get(sample).dense(places)))).max().orElseThrow();
    }

    private static double gap(double[] left, double[] right) {
        return IntStream.range(0, left.length).mapToDouble(i -> Math.abs(left[i] - right[i])).max().orElseThrow();
    }

    /** Three places, three channels and three samples, with data that leave every count plausible. */
    private static WhitenedProblem tiny(int components) {
        SourceSpace space = SourceSpace.points(List.of(Vec3.ZERO, Vec3.ofMillimetres(7, 0, 0),
            Vec3.ofMillimetres(7, 7, 0)));
        Random random = new Random(components);
        return WhitenedProblem.of(space, new TimeAxis(0, 1000, 3),
            RandomMatrices_DDRM.rectangleGaussian(3 * components, 3, 0, 0.8 / SCALE / Math.sqrt(components), random),
            RandomMatrices_DDRM.rectangleGaussian(3, 3, 0, components == 1 ? 1.5 : 1, random));
    }
}
