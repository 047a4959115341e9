package dipolej.inverse.dynamic;

import dipolej.inverse.dynamic.Hyperprior.Bound;
import dipolej.linalg.Algebra;
import dipolej.linalg.Matrices;
import dipolej.run.Run;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The M-step, and the log-prior that it maximises along with the likelihood. */
record Maximiser(StateSpace model, int samples, Hyperprior prior, Update update, boolean learnsNoise, Run run) {
    Parameters maximise(Parameters current, Statistics statistics, boolean holdsNoise) {
        double[] variances = new double[current.variances().length];
        Arrays.setAll(variances, atom -> prior.mode(
            bound(current.variances()[atom], statistics.score()[atom], statistics.information()[atom]),
            current.variances()[atom]));
        DMatrixRMaj noise = learnsNoise && !holdsNoise ? noise(current.noise(), statistics) : current.noise();
        return new Parameters(variances, noise, statistics.initial());
    }

    /** Up to a constant. */
    double logPrior(Parameters parameters) {
        double ofVariances = Arrays.stream(parameters.variances()).map(prior::logDensity).sum();
        if (!learnsNoise) {
            return ofVariances;
        }
        Algebra algebra = Algebra.of(run);
        DMatrixRMaj root = algebra.cholesky(parameters.noise());
        double misfit = Matrices.logDeterminant(root) + Matrices.sumOfSquares(algebra.invertLower(root));
        return ofVariances - noiseWeight(root.numRows) * misfit / 2;
    }

    private Bound bound(double theta, double score, double information) {
        int count = model.components() * (model.runIn() + samples);
        return switch (update) {
            case EM -> new Bound(count * theta + theta * theta * (score - information), count, 0);
            case CONVEX -> new Bound(theta * theta * score, 0, information);
        };
    }

    /** Pirondini eq. 20, under an inverse-Wishart prior whose mode is the starting covariance, here the identity. */
    private DMatrixRMaj noise(DMatrixRMaj current, Statistics statistics) {
        Algebra algebra = Algebra.of(run);
        DMatrixRMaj scatter = algebra.multiply(current, algebra.multiply(statistics.noiseExcess(), current));
        CommonOps_DDRM.addEquals(scatter, samples, current);
        Matrices.addToDiagonal(scatter, noiseWeight(current.numRows));
        CommonOps_DDRM.divide(scatter, samples + noiseWeight(current.numRows));
        Blocks.symmetrise(scatter, run);
        return scatter;
    }

    /** nu + M + 1, for the fewest degrees of freedom nu that make the prior proper. */
    private static double noiseWeight(int channels) {
        return 2 * channels + 1;
    }
}
