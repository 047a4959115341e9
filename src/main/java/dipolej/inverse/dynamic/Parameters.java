package dipolej.inverse.dynamic;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What the M-step learns.
 *
 * @param variances theta, one for each atom and shared by its components
 * @param noise C, over the whitened channels
 * @param initial Sigma_0, once it is no longer the identity
 */
record Parameters(double[] variances, DMatrixRMaj noise, Optional<DMatrixRMaj> initial) {
    /** A tenth of sigma_x^2 (Lamus 2.5). */
    static final double FIRST_VARIANCE = 0.1;

    static Parameters first(int atoms, int channels) {
        double[] variances = new double[atoms];
        Arrays.fill(variances, FIRST_VARIANCE);
        return new Parameters(variances, CommonOps_DDRM.identity(channels), Optional.empty());
    }
}
