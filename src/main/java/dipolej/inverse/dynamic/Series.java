package dipolej.inverse.dynamic;

import dipolej.linalg.Matrices;
import org.ejml.data.DMatrixRMaj;

/** Small operations on matrices that have a row for each sample. */
final class Series {
    private Series() {
    }

    /** The series after this many samples of zeros. */
    static DMatrixRMaj padded(DMatrixRMaj series, int before) {
        DMatrixRMaj padded = new DMatrixRMaj(before + series.numRows, series.numCols);
        System.arraycopy(series.data, 0, padded.data, before * series.numCols, series.getNumElements());
        return padded;
    }

    static double dot(DMatrixRMaj a, DMatrixRMaj b) {
        return Matrices.dot(a.data, 0, b.data, 0, a.getNumElements());
    }

    /** sum += factor values */
    static void accumulate(double[] sum, double factor, double[] values) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * values[i];
        }
    }
}
