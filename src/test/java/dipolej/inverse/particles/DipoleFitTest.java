package dipolej.inverse.particles;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dipolej.linalg.Matrices;
import dipolej.model.SourceSpace;
import dipolej.model.TimeAxis;
import dipolej.model.Vec3;
import dipolej.prepare.WhitenedProblem;
import dipolej.run.Run;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.ejml.dense.row.RandomMatrices_DDRM;

class DipoleFitTest {
    private static final int PLACES = 6;
    private static final int CHANNELS = 8;
    private static final double SCALE = 0.7;
    private static final double VARIANCE = 1.5;

    /** One fit meets many sets in turn, repeats among them, so whatever it remembers must be right. */
    @Property(seed = "1", tries = 10)
    void agreesWithTheGaussianDensityOfTheData(@ForAll long seed, @ForAll boolean free) {
        Random random = new Random(seed);
        int components = free ? 3 : 1;
        WhitenedProblem problem = WhitenedProblem.of(
            SourceSpace.points(IntStream.range(0, PLACES).mapToObj(i -> Vec3.ofMillimetres(i, 0, 0)).toList()),
            new TimeAxis(0, 1, 2), RandomMatrices_DDRM.rectangleGaussian(PLACES * components, CHANNELS, 0, 1, random),
            RandomMatrices_DDRM.rectangleGaussian(2, CHANNELS, 0, 2, random));
        try (Run run = Run.silent()) {
            Gains gains = Gains.of(problem, run);
            List<Observation> samples = gains.observe(problem.data(), run);
            DipoleFit fit = new DipoleFit(gains, 3);
            for (int turn = 0; turn < 20; turn++) {
                int sample = turn / 5 % 2;
                if (turn % 5 == 0) {
                    fit.observe(samples.get(sample).withVariance(VARIANCE), SCALE);
                }
                int[] set = random.ints(random.nextInt(4), 0, PLACES).toArray();
                assertEquals(logDensity(problem, sample, set) - logDensity(problem, sample, new int[0]),
                    fit.logLikelihood(set), 1e-4);
            }
        }
    }

    private static double logDensity(WhitenedProblem problem, int sample, int[] set) {
        double[][] covariance = new double[CHANNELS][CHANNELS];
        for (int i = 0; i < CHANNELS; i++) {
            covariance[i][i] = VARIANCE;
            for (int j = 0; j < CHANNELS; j++) {
                for (int place : set) {
                    for (int row = place * problem.components(); row < (place + 1) * problem.components(); row++) {
                        covariance[i][j] += SCALE * SCALE
                            * (problem.fields().get(row, i) * problem.fields().get(row, j));
                    }
                }
            }
        }
        return Math.log(new MultivariateNormalDistribution(new double[CHANNELS], covariance)
            .density(Matrices.row(problem.data(), sample)));
    }
}
