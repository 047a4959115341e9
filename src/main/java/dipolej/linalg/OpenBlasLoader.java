package dipolej.linalg;

import java.util.Optional;
import java.util.Random;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

/** Loads OpenBLAS once, and trusts it only if it agrees with EJML: some builds are wrong on some processors. */
final class OpenBlasLoader {
    private static final int CHECK_SIZE = 67;
    private static final Optional<String> FAULT = load();

    private OpenBlasLoader() {
    }

    /** Why OpenBLAS cannot be used, if it cannot. */
    static Optional<String> fault() {
        return FAULT;
    }

    private static Optional<String> load() {
        try {
            Loader.load(openblas.class);
            // Algebra runs one call on each of the run's threads, so results do not depend on their number.
            openblas_nolapack.blas_set_num_threads(1);
            return MatrixFeatures_DDRM.isIdentical(probe(new OpenBlasKernels()), probe(new EjmlKernels()), 1e-9)
                ? Optional.empty() : Optional.of("it failed its self-check");
        } catch (LinkageError | RuntimeException e) {
            return Optional.of("it did not load (" + e.toString().lines().findFirst().orElse("") + ")");
        }
    }

    private static DMatrixRMaj probe(Kernels kernels) {
        try {
            DMatrixRMaj a = RandomMatrices_DDRM.rectangle(CHECK_SIZE, CHECK_SIZE, new Random(1));
            DMatrixRMaj factor = CommonOps_DDRM.identity(CHECK_SIZE);
            kernels.multiply(1, Block.of(a), true, Block.of(a), false, 1, Block.of(factor));
            kernels.cholesky(factor);
            Matrices.clearUpper(factor);
            return factor;
        } finally {
            kernels.release();
        }
    }
}
