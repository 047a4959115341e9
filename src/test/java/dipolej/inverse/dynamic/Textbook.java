package dipolej.inverse.dynamic;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dipolej.linalg.Matrices;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The Kalman filter, smoother and lag covariances as Lamus 2012 prints them (eq. 18 to 24, 28), on dense matrices. */
final class Textbook {
    /** A row for each sample. */
    final DMatrixRMaj means;
    final DMatrixRMaj variances;
    /** A of eq. 18, B of eq. 19, and P(0|T). */
    final DMatrixRMaj stateScatter;
    final DMatrixRMaj noiseScatter;
    final DMatrixRMaj initial;
    final double logLikelihood;

    Textbook(DMatrixRMaj f, DMatrixRMaj g, DMatrixRMaj q, DMatrixRMaj c, DMatrixRMaj sigma0, DMatrixRMaj data) {
        int samples = data.numRows;
        DMatrixRMaj[] x = new DMatrixRMaj[samples + 1];
        DMatrixRMaj[] p = new DMatrixRMaj[samples + 1];
        DMatrixRMaj[] predicted = new DMatrixRMaj[samples + 1];
        x[0] = new DMatrixRMaj(f.numRows, 1);
        p[0] = sigma0;
        double sum = 0;
        for (int t = 1; t <= samples; t++) {
            predicted[t] = plus(times(f, p[t - 1], t(f)), q);
            DMatrixRMaj s = plus(times(g, predicted[t], t(g)), c);
            DMatrixRMaj k = times(predicted[t], t(g), inverse(s));
            DMatrixRMaj e = minus(t(Matrices.rows(data, t - 1, t)), times(g, f, x[t - 1]));
            x[t] = plus(times(f, x[t - 1]), times(k, e));
            p[t] = minus(predicted[t], times(k, g, predicted[t]));
            sum += c.numRows * Math.log(2 * Math.PI) + Math.log(CommonOps_DDRM.det(s))
                + times(t(e), inverse(s), e).get(0);
        }
        logLikelihood = -sum / 2;
        means = new DMatrixRMaj(samples, f.numRows);
        variances = means.createLike();
        DMatrixRMaj a = f.createLike();
        DMatrixRMaj b = c.createLike();
        for (int t = samples; t >= 1; t--) {
            DMatrixRMaj j = times(p[t - 1], t(f), inverse(predicted[t]));
            x[t - 1] = plus(x[t - 1], times(j, minus(x[t], times(f, x[t - 1]))));
            p[t - 1] = plus(p[t - 1], times(j, minus(p[t], predicted[t]), t(j)));
            DMatrixRMaj lagged = times(plus(times(p[t], t(j)), times(x[t], t(x[t - 1]))), t(f));
            a = plus(a, minus(plus(p[t], times(x[t], t(x[t]))), plus(lagged, t(lagged))));
            a = plus(a, times(f, plus(p[t - 1], times(x[t - 1], t(x[t - 1]))), t(f)));
            DMatrixRMaj residual = minus(t(Matrices.rows(data, t - 1, t)), times(g, x[t]));
            b = plus(b, plus(times(residual, t(residual)), times(g, p[t], t(g))));
            for (int i = 0; i < f.numRows; i++) {
                means.set(t - 1, i, x[t].get(i));
                variances.set(t - 1, i, p[t].get(i, i));
            }
        }
        stateScatter = a;
        noiseScatter = b;
        initial = p[0];
    }

    /** The same model. A stationary start is given the covariance that its run-in builds up. */
    static Textbook of(StateSpace model, Parameters parameters, DMatrixRMaj data) {
        DMatrixRMaj f = dense(model.forward());
        DMatrixRMaj q = stateNoise(model, parameters);
        DMatrixRMaj sigma0 = model.isStationary() ? q.createLike()
            : parameters.initial().orElse(CommonOps_DDRM.identity(model.states()));
        for (int t = 0; t < model.runIn(); t++) {
            sigma0 = plus(times(f, sigma0, t(f)), q);
        }
        return new Textbook(f, model.gain(), q, parameters.noise(), sigma0, data);
    }

    static DMatrixRMaj stateNoise(StateSpace model, Parameters parameters) {
        DMatrixRMaj u = dense(model.synthesis());
        return times(u, CommonOps_DDRM.diag(model.spread(parameters.variances())), t(u));
    }

    static DMatrixRMaj dense(SparseMatrix sparse) {
        DMatrixRMaj dense = new DMatrixRMaj(sparse.height(), sparse.width());
        for (int i = 0; i < sparse.height(); i++) {
            SparseMatrix.Row row = sparse.row(i);
            for (int entry = 0; entry < row.columns().length; entry++) {
                dense.add(i, row.columns()[entry], row.values()[entry]);
            }
        }
        return dense;
    }

    static DMatrixRMaj times(DMatrixRMaj... factors) {
        return Arrays.stream(factors).reduce((a, b) -> CommonOps_DDRM.mult(a, b, null)).orElseThrow();
    }

    static DMatrixRMaj t(DMatrixRMaj a) {
        return CommonOps_DDRM.transpose(a, null);
    }

    static DMatrixRMaj plus(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.add(a, b, a.createLike());
    }

    static DMatrixRMaj minus(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.subtract(a, b, a.createLike());
    }

    private static DMatrixRMaj inverse(DMatrixRMaj a) {
        DMatrixRMaj inverse = a.copy();
        assertTrue(CommonOps_DDRM.invert(inverse));
        return inverse;
    }
}
