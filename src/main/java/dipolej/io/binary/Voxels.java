package dipolej.io.binary;

import dipolej.model.Affine;
import dipolej.model.Frame;
import dipolej.model.VoxelGrid;
import dipolej.run.Internal;
import dipolej.run.Limits;
import dipolej.run.Run;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How a file stores the voxels of one volume after another, x running fastest.
 *
 * @param components the numbers in a voxel: 1, 2 for a complex value, or 3 or 4 for a colour
 * @param slope with {@code intercept}, what turns a stored value into the true one
 */
@Internal
public record Voxels(NumberType type, int components, ByteOrder order, double slope, double intercept) {
    private static final int COMPLEX = 2;
    private static final int COLOURS = 3;
    private static final int BLOCK_VOXELS = 1 << 14;
    private static final int ARRAY_OVERHEAD_BYTES = 32;

    /** Reads all volumes. A voxel that is not a finite number becomes 0, which is what masks mean by NaN. */
    public List<float[]> read(BinaryInput input, long position, VoxelGrid grid, int volumes, Run run) {
        long volumeBytes = (long) grid.size() * components * type.bytes();
        input.require(position, (long) ((double) volumeBytes * volumes));
        input.requireMemory((4.0 * grid.size() + ARRAY_OVERHEAD_BYTES) * volumes);
        List<float[]> all = new ArrayList<>();
        for (int volume = 0; volume < volumes; volume++) {
            run.checkpoint("Reading", (double) volume / volumes);
            all.add(volume(input, position + volume * volumeBytes, grid.size()));
        }
        return all;
    }

    private float[] volume(BinaryInput input, long position, int size) {
        int voxelBytes = components * type.bytes();
        float[] voxels = new float[size];
        for (int first = 0; first < size; first += BLOCK_VOXELS) {
            int count = Math.min(BLOCK_VOXELS, size - first);
            ByteBuffer block = input.read(position + (long) first * voxelBytes, count * voxelBytes).order(order);
            for (int i = 0; i < count; i++) {
                float value = (float) (slope * value(block, i * components) + intercept);
                voxels[first + i] = Float.isFinite(value) ? value : 0;
            }
        }
        return voxels;
    }

    private double value(ByteBuffer block, int index) {
        double first = type.get(block, index);
        return switch (components) {
            case 1 -> first;
            case COMPLEX -> Math.hypot(first, type.get(block, index + 1));
            default -> (first + type.get(block, index + 1) + type.get(block, index + 2)) / COLOURS;
        };
    }

    /** The grid of a file's header, whose affine gives metres; refused if it is past the limit or has no volume. */
    public static VoxelGrid grid(BinaryInput input, long[] size, Affine voxelToWorld, Frame frame) {
        if (Arrays.stream(size).anyMatch(length -> length < 1)) {
            throw input.damaged("its size is " + size[0] + " x " + size[1] + " x " + size[2] + " voxels");
        }
        Limits.VOXELS.check((long) ((double) size[0] * size[1] * size[2]), input.file().toString());
        if (!Arrays.stream(voxelToWorld.inverse().rows()).allMatch(Double::isFinite)) {
            throw input.damaged("its voxels have no size or no position");
        }
        return new VoxelGrid((int) size[0], (int) size[1], (int) size[2], voxelToWorld, frame);
    }
}
