package dipolej.inverse.dynamic;

import dipolej.linalg.Matrices;
import dipolej.run.Run;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Matrices whose rows or columns fall into blocks of equal size, one for each temporal mode. */
final class Blocks {
    private static final int TILE = 32;

    private Blocks() {
    }

    /** (mixing kron I) matrix: row block i of the result is the sum over j of mixing[i][j] times row block j. */
    static DMatrixRMaj mixRows(DMatrixRMaj mixing, DMatrixRMaj matrix) {
        int blockLength = matrix.getNumElements() / mixing.numCols;
        DMatrixRMaj mixed = CommonOps_DDRM.mult(mixing, DMatrixRMaj.wrap(mixing.numCols, blockLength, matrix.data),
            null);
        return DMatrixRMaj.wrap(mixed.getNumElements() / matrix.numCols, matrix.numCols, mixed.data);
    }

    /** (mixing kron I) symmetric (mixing kron I)'. */
    static DMatrixRMaj mix(DMatrixRMaj mixing, DMatrixRMaj symmetric) {
        return mixRows(mixing, Matrices.transpose(mixRows(mixing, symmetric)));
    }

    /** Reverses the order of the rows and of the columns, in place. */
    static void reverse(DMatrixRMaj matrix) {
        for (int i = 0, j = matrix.getNumElements() - 1; i < j; i++, j--) {
            swap(matrix.data, i, j);
        }
    }

    /** Transposes a square matrix in place, tile by tile to stay in cache. */
    static void transpose(DMatrixRMaj square, Run run) {
        int size = square.numRows;
        run.parallelRanges(size, TILE, (left, right) -> {
            for (int row = left; row < size; row++) {
                for (int column = left; column < Math.min(row, right); column++) {
                    swap(square.data, row * size + column, column * size + row);
                }
            }
        });
    }

    /** Replaces a square matrix by the mean of itself and its transpose. */
    static void symmetrise(DMatrixRMaj square, Run run) {
        int size = square.numRows;
        run.parallelRanges(size, TILE, (left, right) -> {
            for (int row = left; row < size; row++) {
                for (int column = left; column < Math.min(row, right); column++) {
                    double mean = (square.data[row * size + column] + square.data[column * size + row]) / 2;
                    square.data[row * size + column] = mean;
                    square.data[column * size + row] = mean;
                }
            }
        });
    }

    private static void swap(double[] values, int i, int j) {
        double kept = values[i];
        values[i] = values[j];
        values[j] = kept;
    }
}
