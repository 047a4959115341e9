package dipolej.io;

import dipolej.model.VolumeSeries;
import dipolej.run.Run;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Volumes of 2 x 3 x 4 voxels, laid out byte by byte as the formats' specifications give them. */
final class VolumeSamples {
    static final int VOXELS = 24;

    private VolumeSamples() {
    }

    /** NIfTI-1 with voxels of 2 x 3 x 4 mm and neither form, positioned for its voxels to be added. */
    static ByteBuffer nifti1(ByteOrder order, int datatype, int voxelBytes) {
        return ByteBuffer.allocate(352 + VOXELS * voxelBytes).order(order).putInt(0, 348).putShort(40, (short) 3)
            .putShort(42, (short) 2).putShort(44, (short) 3).putShort(46, (short) 4).putShort(70, (short) datatype)
            .putFloat(80, 2).putFloat(84, 3).putFloat(88, 4).putFloat(108, 352).put(344, ascii("n+1")).position(352);
    }

    /** A qform with a quarter turn about z, a reversed third axis, and its first voxel at (10, 20, 30). */
    static ByteBuffer withQform(ByteBuffer nifti1) {
        return nifti1.putShort(252, (short) 1).putFloat(76, -1).putFloat(264, (float) Math.sqrt(0.5))
            .putFloat(268, 10).putFloat(272, 20).putFloat(276, 30);
    }

    /** Big-endian NIfTI-2 in metres and seconds, with two frames of bytes that count up. */
    static byte[] nifti2() {
        ByteBuffer file = ByteBuffer.allocate(544 + 2 * VOXELS).putInt(0, 540).put(4, ascii("n+2"))
            .putShort(12, (short) 2).putLong(16, 4).putLong(24, 2).putLong(32, 3).putLong(40, 4).putLong(48, 2)
            .putDouble(136, 0.25).putLong(168, 544).putDouble(216, -1).putInt(348, 1).putDouble(400, 0.002)
            .putDouble(440, 0.003).putDouble(480, 0.004).putInt(500, 1 | 8);
        IntStream.range(0, 2 * VOXELS).forEach(i -> file.put(544 + i, (byte) i));
        return file.array();
    }

    /** MGH of shorts that count up, stored left, inferior, anterior, with 2 mm voxels centred on (5, -9, 27). */
    static byte[] mgh() {
        ByteBuffer file = ByteBuffer.allocate(284 + 2 * VOXELS + 4).putInt(1).putInt(2).putInt(3).putInt(4).putInt(1)
            .putInt(4).putInt(0).putShort((short) 1);
        IntStream.of(2, 2, 2, -1, 0, 0, 0, 0, -1, 0, 1, 0, 5, -9, 27).forEach(file::putFloat);
        file.position(284);
        IntStream.range(0, VOXELS).forEach(i -> file.putShort((short) i));
        return file.putFloat(2000).array();
    }

    static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    static VolumeSeries read(Path file) {
        try (Run run = Run.silent()) {
            return Volumes.read(file, run);
        }
    }
}
