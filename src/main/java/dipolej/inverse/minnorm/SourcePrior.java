package dipolej.inverse.minnorm;

import dipolej.linalg.Algebra;
import dipolej.linalg.Matrices;
import dipolej.prepare.WhitenedProblem;
import dipolej.run.Run;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A block-diagonal prior covariance R, scaled so that G R G' has the trace of the identity.
 *
 * @param blocks each source's symmetric block, as that source's rows
 * @param sensorCovariance G R G'
 */
record SourcePrior(DMatrixRMaj blocks, DMatrixRMaj sensorCovariance, String stopReason) {
    private static final int ROWS_PER_TASK = 768;

    static SourcePrior diagonal(WhitenedProblem problem, double[] variances, Run run) {
        int components = problem.components();
        DMatrixRMaj blocks = new DMatrixRMaj(problem.fields().numRows, components);
        for (int row = 0; row < blocks.numRows; row++) {
            blocks.set(row, row % components, variances[row / components]);
        }
        return scaled(blocks, problem, run);
    }

    /** Takes the blocks over, and scales them in place. */
    static SourcePrior scaled(DMatrixRMaj blocks, WhitenedProblem problem, Run run) {
        DMatrixRMaj covariance = Algebra.of(run).multiplyTransA(problem.fields(), times(blocks, problem.fields(), run));
        double scale = covariance.numRows / CommonOps_DDRM.trace(covariance);
        CommonOps_DDRM.scale(scale, covariance);
        CommonOps_DDRM.scale(scale, blocks);
        return new SourcePrior(blocks, covariance, "solved in closed form");
    }

    SourcePrior stopped(String reason) {
        return new SourcePrior(blocks, sensorCovariance, reason);
    }

    /** The lower triangular W with W' W = (G R G' + ridge I)^-1. */
    DMatrixRMaj whitening(double ridge, Run run) {
        DMatrixRMaj regularised = sensorCovariance.copy();
        Matrices.addToDiagonal(regularised, ridge);
        return Algebra.of(run).invertLower(Algebra.of(run).cholesky(regularised));
    }

    /** R G' */
    DMatrixRMaj times(DMatrixRMaj fields, Run run) {
        return times(blocks, fields, run);
    }

    private static DMatrixRMaj times(DMatrixRMaj blocks, DMatrixRMaj fields, Run run) {
        int components = blocks.numCols;
        int width = fields.numCols;
        DMatrixRMaj product = fields.createLike();
        run.parallelRanges(fields.numRows, ROWS_PER_TASK, (from, to) -> {
            for (int row = from; row < to; row++) {
                for (int axis = 0; axis < components; axis++) {
                    double weight = blocks.get(row, axis);
                    int other = (row - row % components + axis) * width;
                    for (int channel = 0; weight != 0 && channel < width; channel++) {
                        product.data[row * width + channel] += weight * fields.data[other + channel];
                    }
                }
            }
        });
        return product;
    }
}
