package dipolej.display;

import dipolej.model.Affine;
import dipolej.model.Vec3;
import dipolej.model.VolumeSeries;
import dipolej.model.VoxelGrid;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A grid with its axes swapped and reversed so that x runs towards the right, y along the front-back axis and z
 * upwards, whatever order a file kept them in. No voxel moves. The sense of y is left alone: an ImageJ calibration
 * can express both, and a result then lies pixel for pixel on the mask that it came from.
 */
final class Upright {
    private static final int[][] ORDERS = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};

    private Upright() {
    }

    static VolumeSeries of(VolumeSeries series) {
        VoxelGrid grid = series.grid();
        Affine affine = grid.voxelToWorld();
        int[] order = Arrays.stream(ORDERS).max(Comparator.comparingDouble(candidate -> IntStream.range(0, 3)
            .mapToDouble(axis -> Math.abs(affine.column(candidate[axis]).unit().get(axis))).sum())).orElseThrow();
        int[] strides = {1, grid.width(), grid.width() * grid.height()};
        int[] steps = new int[3];
        Vec3[] axes = new Vec3[3];
        int corner = 0;
        for (int axis = 0; axis < 3; axis++) {
            int sign = axis != 1 && affine.column(order[axis]).get(axis) < 0 ? -1 : 1;
            steps[axis] = sign * strides[order[axis]];
            axes[axis] = affine.column(order[axis]).times(sign);
            corner += sign < 0 ? strides[order[axis]] * (grid.dimension(order[axis]) - 1) : 0;
        }
        VoxelGrid upright = new VoxelGrid(grid.dimension(order[0]), grid.dimension(order[1]), grid.dimension(order[2]),
            new Affine(axes[0], axes[1], axes[2], grid.centre(corner)), grid.frame());
        int first = corner;
        return upright.equals(grid) ? series : new VolumeSeries(upright, series.time(), series.quantity(),
            sample -> reorder(series.frame(sample), upright, first, steps));
    }

    private static float[] reorder(float[] voxels, VoxelGrid upright, int first, int[] steps) {
        float[] reordered = new float[voxels.length];
        int next = 0;
        for (int z = 0; z < upright.depth(); z++) {
            for (int y = 0; y < upright.height(); y++) {
                for (int x = 0; x < upright.width(); x++) {
                    reordered[next++] = voxels[first + x * steps[0] + y * steps[1] + z * steps[2]];
                }
            }
        }
        return reordered;
    }
}
