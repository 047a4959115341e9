package dipolej.io.fif;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;

/** Writes the tags and blocks of one FIF file, in sequence and with no directory. */
final class TagWriter {
    private static final int FORMAT_VERSION = 0x1_0004;

    private final OutputStream out;

    /** Code that writes what is inside a block or a file. */
    @FunctionalInterface
    interface Content {
        void write(TagWriter tags) throws IOException;
    }

    /** The rows of an array, along its fastest dimension. */
    @FunctionalInterface
    interface Rows {
        double[] get(int row);
    }

    private TagWriter(OutputStream out) {
        this.out = out;
    }

    /**
     * Writes a whole file, gzipped if its name ends in .gz. Its identifier has no time and no machine, so equal content
     * gives equal bytes.
     */
    static void file(Path file, Content content) throws IOException {
        try (OutputStream plain = Files.newOutputStream(file);
                OutputStream out = new BufferedOutputStream(
                    file.toString().endsWith(".gz") ? new GZIPOutputStream(plain) : plain)) {
            TagWriter tags = new TagWriter(out);
            tags.tag(TagKind.FILE_ID, Tag.ID_STRUCT,
                ByteBuffer.allocate(20).putInt(FORMAT_VERSION).putInt(16, Annotations.NO_DATE));
            tags.ints(TagKind.DIRECTORY_POINTER, -1);
            tags.ints(TagKind.FREE_LIST, -1);
            content.write(tags);
            tags.header(TagKind.NOTHING, Tag.VOID, 0, -1);
        }
    }

    void block(BlockKind kind, Content content) throws IOException {
        ints(TagKind.BLOCK_START, kind.code);
        content.write(this);
        ints(TagKind.BLOCK_END, kind.code);
    }

    /** Writes the whole of a buffer as one tag. */
    void tag(TagKind kind, int type, ByteBuffer value) throws IOException {
        header(kind, type, value.capacity(), FifFile.NEXT_FOLLOWS);
        out.write(value.array(), value.arrayOffset(), value.capacity());
    }

    private void header(TagKind kind, int type, int size, int next) throws IOException {
        out.write(ByteBuffer.allocate(Tag.HEADER_BYTES).putInt(kind.code).putInt(type).putInt(size).putInt(next)
                .array());
    }

    void ints(TagKind kind, int... values) throws IOException {
        ByteBuffer value = ByteBuffer.allocate(4 * values.length);
        value.asIntBuffer().put(values);
        tag(kind, Tag.INT, value);
    }

    void floats(TagKind kind, double... values) throws IOException {
        tag(kind, Tag.FLOAT, putFloats(ByteBuffer.allocate(4 * values.length), values));
    }

    void doubles(TagKind kind, double... values) throws IOException {
        ByteBuffer value = ByteBuffer.allocate(8 * values.length);
        value.asDoubleBuffer().put(values);
        tag(kind, Tag.DOUBLE, value);
    }

    /** Writes an array of 32-bit numbers with the given dimensions, slowest first. */
    void matrix(TagKind kind, Rows rows, int... shape) throws IOException {
        int width = shape[shape.length - 1];
        int height = Arrays.stream(shape, 0, shape.length - 1).reduce(1, (a, b) -> a * b);
        header(kind, Tag.DENSE_MATRIX | Tag.FLOAT, 4 * (width * height + shape.length + 1), FifFile.NEXT_FOLLOWS);
        for (int row = 0; row < height; row++) {
            out.write(putFloats(ByteBuffer.allocate(4 * width), rows.get(row)).array());
        }
        ByteBuffer footer = ByteBuffer.allocate(4 * (shape.length + 1));
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            footer.putInt(shape[axis]);
        }
        out.write(footer.putInt(shape.length).array());
    }

    void text(TagKind kind, String text) throws IOException {
        tag(kind, Tag.STRING, ByteBuffer.wrap(encode(text)));
    }

    void names(TagKind kind, List<String> names) throws IOException {
        text(kind, names.stream().map(name -> name.replace(":", "{COLON}")).collect(Collectors.joining(":")));
    }

    /** Latin-1, as the format asks, unless that would lose characters. */
    private static byte[] encode(String text) {
        boolean latin = StandardCharsets.ISO_8859_1.newEncoder().canEncode(text);
        return text.getBytes(latin ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
    }

    static ByteBuffer putFloats(ByteBuffer buffer, double... values) {
        for (double value : values) {
            buffer.putFloat((float) value);
        }
        return buffer;
    }
}
