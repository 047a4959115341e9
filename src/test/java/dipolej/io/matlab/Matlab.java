package dipolej.io.matlab;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/** Builds MAT files. */
final class Matlab {
    private Matlab() {
    }

    /** A structure from names and values in turn: arrays, texts or numbers. */
    static Struct struct(Object... fields) {
        return structs(List.<Object[]>of(fields));
    }

    static Struct structs(List<Object[]> elements) {
        Struct struct = Mat5.newStruct(1, elements.size());
        for (int element = 0; element < elements.size(); element++) {
            Object[] fields = elements.get(element);
            for (int i = 0; i < fields.length; i += 2) {
                struct.set((String) fields[i], element, array(fields[i + 1]));
            }
        }
        return struct;
    }

    static Cell cell(Object... values) {
        Cell cell = Mat5.newCell(values.length, 1);
        IntStream.range(0, values.length).forEach(i -> cell.set(i, array(values[i])));
        return cell;
    }

    /** An array whose elements, counted down the columns, are a function of their index. */
    static Matrix matrix(IntToDoubleFunction value, int... shape) {
        Matrix matrix = Mat5.newMatrix(shape);
        IntStream.range(0, matrix.getNumElements()).forEach(i -> matrix.setDouble(i, value.applyAsDouble(i)));
        return matrix;
    }

    /** A matrix from its values, row by row. */
    static Matrix rows(int columns, double... values) {
        int rows = values.length / columns;
        return matrix(i -> values[i % rows * columns + i / rows], rows, columns);
    }

    /** A file whose variables are the structure's fields. */
    static byte[] bytes(Struct variables, boolean compressed) throws IOException {
        MatFile file = Mat5.newMatFile();
        variables.getFieldNames().forEach(name -> file.addArray(name, variables.get(name)));
        ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
        Mat5.newWriter(Sinks.wrap(buffer)).setDeflateLevel(compressed ? 1 : 0).writeMat(file);
        // The header's text holds the date, which would change what a seed damages.
        Arrays.fill(buffer.array(), "MATLAB 5.0 MAT-file".length(), 116, (byte) ' ');
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    private static Array array(Object value) {
        return value instanceof Array array ? array
            : value instanceof Number number ? Mat5.newScalar(number.doubleValue()) : Mat5.newString((String) value);
    }
}
