package dipolej.io.surface;

import dipolej.io.binary.BinaryInput;
import dipolej.io.binary.NumberType;
import dipolej.model.Frame;
import dipolej.model.Mesh;
import dipolej.model.Vec3;
import dipolej.run.Internal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads FreeSurfer's triangle files, such as {@code lh.white} and {@code inner_skull.surf}. */
@Internal
public final class FreeSurferSurface {
    private static final byte[] MAGIC = {-1, -1, -2};
    private static final int MAX_TEXT_BYTES = 4096;
    /** The first tag after the triangles, if it has this number, says whether they are in scanner RAS. */
    private static final int USE_REAL_RAS = 2;
    private static final Pattern GEOMETRY = Pattern.compile("valid\\s*=\\s*1.*?\\bcras\\s*=([^\\n]*)", Pattern.DOTALL);

    private FreeSurferSurface() {
    }

    /** Whether a file that starts with these bytes is a triangle file. */
    public static boolean accepts(byte[] head) {
        return Arrays.equals(Arrays.copyOf(head, MAGIC.length), MAGIC);
    }

    /** The surface, taking its coordinates for millimetres. */
    public static Mesh read(Path file) {
        try (BinaryInput input = BinaryInput.open(file)) {
            long counts = endOfComment(input);
            int vertices = input.read(counts, 4).getInt();
            int faces = input.read(counts + 4, 4).getInt();
            StoredSurface.checkSize(input, vertices, faces);
            long start = counts + 8;
            long end = start + 12L * (vertices + faces);
            input.require(start, end - start);
            double[] xyz = new double[3 * vertices];
            int[] triangles = new int[3 * faces];
            input.readNumbers(start, xyz.length, NumberType.FLOAT32, ByteOrder.BIG_ENDIAN,
                (i, value) -> xyz[i] = value);
            input.readNumbers(start + 12L * vertices, triangles.length, NumberType.INT32, ByteOrder.BIG_ENDIAN,
                (i, value) -> triangles[i] = (int) value);
            byte[] tags = input.readUpTo(end, MAX_TEXT_BYTES);
            return new StoredSurface(xyz, triangles, frame(ByteBuffer.wrap(tags)), centre(tags)).toMesh(input);
        }
    }

    /** The comment ends with two line feeds, or with one from some writers. No count starts with that byte. */
    private static int endOfComment(BinaryInput input) {
        String text = new String(input.readUpTo(0, MAX_TEXT_BYTES), StandardCharsets.ISO_8859_1);
        int end = text.indexOf('\n');
        if (end < 0) {
            throw input.damaged("its first line does not end");
        }
        return end + (text.startsWith("\n", end + 1) ? 2 : 1);
    }

    private static Frame frame(ByteBuffer tags) {
        return tags.remaining() >= 8 && tags.getInt() == USE_REAL_RAS && tags.getInt() != 0 ? Frame.SCANNER_RAS
            : Frame.SURFACE_RAS;
    }

    private static Optional<Vec3> centre(byte[] tags) {
        Matcher geometry = GEOMETRY.matcher(new String(tags, StandardCharsets.ISO_8859_1));
        return geometry.find() ? StoredSurface.parseVector(geometry.group(1)) : Optional.empty();
    }
}
