package dipolej.linalg;

import dipolej.run.Internal;
import org.ejml.data.DMatrixRMaj;

/** A symmetric matrix's eigenvalues, descending, and their unit vectors, one to a row. */
@Internal
public record Eigen(double[] values, DMatrixRMaj vectors) {
}
