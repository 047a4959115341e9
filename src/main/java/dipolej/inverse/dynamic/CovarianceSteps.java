package dipolej.inverse.dynamic;

import dipolej.linalg.Algebra;
import dipolej.linalg.Matrices;
import dipolej.run.Run;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The exact E-step's recursions on matrices as large as the state. Each works in place and costs O(N^2 M) at most. */
final class CovarianceSteps {
    private final StateSpace model;
    private final Run run;
    private final Algebra algebra;
    private final DMatrixRMaj stateNoise;
    private final DMatrixRMaj scratch;

    /**
     * What the filter keeps of one sample.
     *
     * @param gain K, with a row for each state
     * @param precision the inverse of the innovation's covariance
     */
    record Correction(DMatrixRMaj gain, DMatrixRMaj precision, double logDeterminant) {
    }

    CovarianceSteps(StateSpace model, Parameters parameters, Run run) {
        this.model = model;
        this.run = run;
        algebra = Algebra.of(run);
        scratch = new DMatrixRMaj(model.states(), model.states());
        DMatrixRMaj atoms = model.analysis().applyToRows(CommonOps_DDRM.identity(model.states()), run);
        CommonOps_DDRM.multCols(atoms, model.spread(parameters.variances()));
        stateNoise = model.synthesis().applyToRows(atoms, run);
    }

    /** P becomes F P F' + Q (Lamus eq. 21). */
    void predict(DMatrixRMaj covariance) {
        transform(model.forward(), covariance);
        CommonOps_DDRM.addEquals(covariance, stateNoise);
    }

    /** P becomes (I - K G) P (eq. 22). */
    Correction correct(DMatrixRMaj covariance, DMatrixRMaj noise) {
        DMatrixRMaj cross = algebra.multiplyTransB(covariance, model.gain());
        DMatrixRMaj innovation = noise.copy();
        algebra.gemm(1, model.gain(), false, cross, false, 1, innovation);
        DMatrixRMaj root = algebra.cholesky(innovation);
        DMatrixRMaj precision = algebra.gram(algebra.invertLower(root));
        DMatrixRMaj gain = algebra.multiply(cross, precision);
        algebra.gemm(-1, gain, false, cross, true, 1, covariance);
        return new Correction(gain, precision, Matrices.logDeterminant(root));
    }

    /** N becomes F' N F: one sample earlier, before that sample's data are counted. */
    void retreat(DMatrixRMaj information) {
        transform(model.backward(), information);
    }

    /**
     * N becomes G' S^-1 G + (I - K G)' N (I - K G).
     *
     * @return this sample's diagonal block of Cov(y)^-1
     */
    DMatrixRMaj absorb(DMatrixRMaj information, Correction correction) {
        DMatrixRMaj projected = algebra.multiply(information, correction.gain());
        DMatrixRMaj precision = correction.precision().copy();
        algebra.gemm(1, correction.gain(), true, projected, false, 1, precision);
        // The update is the symmetric part of (G' D - 2 N K) G, which takes one large product where three would.
        algebra.gemm(1, model.gain(), true, precision, false, -2, projected);
        algebra.gemm(1, projected, false, model.gain(), false, 1, information);
        Blocks.symmetrise(information, run);
        return precision;
    }

    /** u' N u for each component of each atom. */
    double[] ofAtoms(DMatrixRMaj information) {
        DMatrixRMaj projected = Matrices.transpose(model.analysis().applyToRows(information, run));
        return IntStream.range(0, projected.numRows)
            .mapToDouble(atom -> model.analysis().dot(atom, projected.data, atom * projected.numCols)).toArray();
    }

    /** The diagonal of P - P N P (eq. 23), at O(N^3). */
    double[] smoothedVariances(DMatrixRMaj predicted, DMatrixRMaj information) {
        algebra.gemm(1, predicted, false, information, false, 0, scratch);
        int size = predicted.numRows;
        return IntStream.range(0, size).mapToDouble(state -> Math.max(0, predicted.get(state, state)
            - Matrices.dot(scratch.data, state * size, predicted.data, state * size, size))).toArray();
    }

    private void transform(SparseMatrix matrix, DMatrixRMaj symmetric) {
        matrix.applyToRows(symmetric, scratch, run);
        Blocks.transpose(scratch, run);
        matrix.applyToRows(scratch, symmetric, run);
    }
}
