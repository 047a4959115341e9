package dipolej.inverse.dynamic;

import dipolej.run.Run;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** A sparse matrix, stored by rows. EJML's has no product with the rows of a dense matrix, which is all we need. */
final class SparseMatrix {
    private static final int ROWS_PER_TASK = 16;

    private final int width;
    private final int[] starts;
    private final int[] columns;
    private final double[] values;

    /** The entries of one row. */
    record Row(int[] columns, double[] values) {
        static Row unit(int column) {
            return new Row(new int[] {column}, new double[] {1});
        }

        Row scaled(double factor) {
            return new Row(columns, Arrays.stream(values).map(value -> factor * value).toArray());
        }

        Row plus(Row other) {
            return new Row(IntStream.concat(Arrays.stream(columns), Arrays.stream(other.columns)).toArray(),
                DoubleStream.concat(Arrays.stream(values), Arrays.stream(other.values)).toArray());
        }
    }

    private SparseMatrix(int width, int[] starts) {
        this.width = width;
        this.starts = starts;
        columns = new int[starts[starts.length - 1]];
        values = new double[columns.length];
    }

    /** Entries that share a place are added. */
    static SparseMatrix of(int width, List<Row> rows) {
        int[] starts = new int[rows.size() + 1];
        for (int i = 0; i < rows.size(); i++) {
            starts[i + 1] = starts[i] + rows.get(i).columns().length;
        }
        SparseMatrix matrix = new SparseMatrix(width, starts);
        for (int i = 0; i < rows.size(); i++) {
            System.arraycopy(rows.get(i).columns(), 0, matrix.columns, starts[i], starts[i + 1] - starts[i]);
            System.arraycopy(rows.get(i).values(), 0, matrix.values, starts[i], starts[i + 1] - starts[i]);
        }
        return matrix;
    }

    static SparseMatrix of(int height, int width, IntFunction<Row> rows) {
        return of(width, IntStream.range(0, height).mapToObj(rows).toList());
    }

    int height() {
        return starts.length - 1;
    }

    int width() {
        return width;
    }

    Row row(int row) {
        return new Row(Arrays.copyOfRange(columns, starts[row], starts[row + 1]),
            Arrays.copyOfRange(values, starts[row], starts[row + 1]));
    }

    SparseMatrix transpose() {
        int[] next = new int[width + 1];
        Arrays.stream(columns).forEach(column -> next[column + 1]++);
        Arrays.parallelPrefix(next, Integer::sum);
        SparseMatrix transposed = new SparseMatrix(height(), next.clone());
        for (int row = 0; row < height(); row++) {
            for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                int place = next[columns[entry]]++;
                transposed.columns[place] = row;
                transposed.values[place] = values[entry];
            }
        }
        return transposed;
    }

    /** The matrix that acts like this one on each of several interleaved components. */
    SparseMatrix onEach(int components) {
        return components == 1 ? this : of(height() * components, width * components, index -> {
            Row row = row(index / components);
            Arrays.setAll(row.columns(), i -> row.columns()[i] * components + index % components);
            return row;
        });
    }

    /** The inner product of one row with the vector that starts at {@code from}. */
    double dot(int row, double[] vector, int from) {
        double sum = 0;
        for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
            sum += values[entry] * vector[from + columns[entry]];
        }
        return sum;
    }

    /** Adds this matrix times one row of a series to another. */
    void addProduct(DMatrixRMaj series, int fromRow, int toRow) {
        for (int row = 0; row < height(); row++) {
            series.data[toRow * width + row] += dot(row, series.data, fromRow * width);
        }
    }

    /** This matrix times each row of {@code vectors}, as rows. */
    DMatrixRMaj applyToRows(DMatrixRMaj vectors, Run run) {
        DMatrixRMaj products = new DMatrixRMaj(vectors.numRows, height());
        applyToRows(vectors, products, run);
        return products;
    }

    void applyToRows(DMatrixRMaj vectors, DMatrixRMaj products, Run run) {
        run.parallelRanges(vectors.numRows, ROWS_PER_TASK, (from, to) -> {
            int vector = from;
            for (; vector + 4 <= to; vector += 4) {
                applyToFour(vectors.data, vector * width, products.data, vector * height());
            }
            for (; vector < to; vector++) {
                for (int row = 0; row < height(); row++) {
                    products.data[vector * height() + row] = dot(row, vectors.data, vector * width);
                }
            }
        });
    }

    /** Four sums at once share the loads of an entry and do not wait for each other. */
    private void applyToFour(double[] vectors, int from, double[] products, int to) {
        int height = height();
        for (int row = 0; row < height; row++) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                int place = from + columns[entry];
                double value = values[entry];
                sum0 += value * vectors[place];
                sum1 += value * vectors[place + width];
                sum2 += value * vectors[place + 2 * width];
                sum3 += value * vectors[place + 3 * width];
            }
            products[to + row] = sum0;
            products[to + height + row] = sum1;
            products[to + 2 * height + row] = sum2;
            products[to + 3 * height + row] = sum3;
        }
    }
}
