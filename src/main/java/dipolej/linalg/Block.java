package dipolej.linalg;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A rectangle of a row-major matrix, as stored. */
record Block(DMatrixRMaj matrix, int firstRow, int rows, int firstColumn, int columns) {
    static Block of(DMatrixRMaj matrix) {
        return ofRows(matrix, 0, matrix.numRows);
    }

    static Block ofRows(DMatrixRMaj matrix, int from, int to) {
        return new Block(matrix, from, to - from, 0, matrix.numCols);
    }

    int size() {
        return rows * columns;
    }

    /** Where one of the block's rows starts in the matrix's array. */
    int offset(int row) {
        return (firstRow + row) * matrix.numCols + firstColumn;
    }

    DMatrixRMaj copy() {
        return CommonOps_DDRM.extract(matrix, firstRow, firstRow + rows, firstColumn, firstColumn + columns);
    }
}
