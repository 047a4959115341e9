package dipolej.io.nifti;

import dipolej.io.binary.BinaryInput;
import dipolej.io.binary.NumberType;
import dipolej.model.Vec3;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A NIfTI header. The two versions have the same fields, in other places and of other widths. */
record Header(ByteBuffer bytes, boolean isVersion2) {
    static final int FLOAT32 = 16;

    private static final int SIZE_1 = 348;
    private static final int SIZE_2 = 540;
    private static final int DESCRIPTION_BYTES = 80;

    /** Where a field lies in each version, and what it is made of. An array's elements follow each other. */
    enum Field {
        DIM(40, NumberType.INT16, 16, NumberType.INT64),
        DATATYPE(70, NumberType.INT16, 12, NumberType.INT16),
        BITPIX(72, NumberType.INT16, 14, NumberType.INT16),
        PIXDIM(76, NumberType.FLOAT32, 104, NumberType.FLOAT64),
        VOX_OFFSET(108, NumberType.FLOAT32, 168, NumberType.INT64),
        SCL_SLOPE(112, NumberType.FLOAT32, 176, NumberType.FLOAT64),
        SCL_INTER(116, NumberType.FLOAT32, 184, NumberType.FLOAT64),
        XYZT_UNITS(123, NumberType.UINT8, 500, NumberType.INT32),
        TOFFSET(136, NumberType.FLOAT32, 216, NumberType.FLOAT64),
        DESCRIP(148, NumberType.UINT8, 240, NumberType.UINT8),
        QFORM_CODE(252, NumberType.INT16, 344, NumberType.INT32),
        SFORM_CODE(254, NumberType.INT16, 348, NumberType.INT32),
        QUATERN(256, NumberType.FLOAT32, 352, NumberType.FLOAT64),
        QOFFSET(268, NumberType.FLOAT32, 376, NumberType.FLOAT64),
        SROW(280, NumberType.FLOAT32, 400, NumberType.FLOAT64),
        MAGIC(344, NumberType.UINT8, 4, NumberType.UINT8);

        private final int offset1;
        private final NumberType type1;
        private final int offset2;
        private final NumberType type2;

        Field(int offset1, NumberType type1, int offset2, NumberType type2) {
            this.offset1 = offset1;
            this.type1 = type1;
            this.offset2 = offset2;
            this.type2 = type2;
        }
    }

    /** The byte order in which a file's first number is the size of a header, if there is one. */
    static Optional<ByteOrder> orderOf(byte[] head) {
        return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN).filter(order -> head.length >= 4
            && List.of(SIZE_1, SIZE_2).contains(ByteBuffer.wrap(head).order(order).getInt())).findFirst();
    }

    static Header read(BinaryInput input) {
        ByteOrder order = orderOf(input.readUpTo(0, 4)).orElseThrow(() -> input.damaged("it has no NIfTI header"));
        int size = input.read(0, 4).order(order).getInt();
        return new Header(input.read(0, size).order(order), size == SIZE_2);
    }

    /** The header of a single file, with the four zero bytes that say it has no extensions. */
    static Header blank(boolean isVersion2) {
        int size = isVersion2 ? SIZE_2 : SIZE_1;
        Header header = new Header(ByteBuffer.allocate(size + 4).order(ByteOrder.LITTLE_ENDIAN).putInt(0, size),
            isVersion2);
        header.setText(Field.MAGIC, isVersion2 ? "n+2\0\r\n\032\n" : "n+1");
        header.set(Field.VOX_OFFSET, header.firstVoxelAtLeast());
        return header;
    }

    int firstVoxelAtLeast() {
        return (isVersion2 ? SIZE_2 : SIZE_1) + 4;
    }

    double get(Field field) {
        return get(field, 0);
    }

    double get(Field field, int index) {
        return type(field).get(from(field), index);
    }

    Vec3 vector(Field field, int first) {
        return new Vec3(get(field, first), get(field, first + 1), get(field, first + 2));
    }

    String text(Field field) {
        ByteBuffer rest = from(field);
        String text = StandardCharsets.ISO_8859_1.decode(rest.limit(Math.min(rest.limit(), DESCRIPTION_BYTES)))
            .toString();
        return text.split("\0", -1)[0];
    }

    void set(Field field, double... values) {
        ByteBuffer target = from(field);
        for (double value : values) {
            switch (type(field)) {
                case INT8, UINT8 -> target.put((byte) value);
                case INT16, UINT16 -> target.putShort((short) value);
                case INT32, UINT32 -> target.putInt((int) value);
                case INT64, UINT64 -> target.putLong((long) value);
                case FLOAT32 -> target.putFloat((float) value);
                case FLOAT64 -> target.putDouble(value);
            }
        }
    }

    void setText(Field field, String text) {
        from(field).put(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    private NumberType type(Field field) {
        return isVersion2 ? field.type2 : field.type1;
    }

    private ByteBuffer from(Field field) {
        int offset = isVersion2 ? field.offset2 : field.offset1;
        return bytes.slice(offset, bytes.capacity() - offset).order(bytes.order());
    }
}
