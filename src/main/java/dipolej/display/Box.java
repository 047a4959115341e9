package dipolej.display;

import dipolej.model.Affine;
import dipolej.model.Frame;
import dipolej.model.Vec3;
import dipolej.model.VoxelGrid;
import dipolej.run.Internal;
import java.util.Collection;
import java.util.stream.IntStream;

/** A box along the frame's axes. */
@Internal
public record Box(Vec3 low, Vec3 high) {
    public static Box around(Collection<Vec3> points) {
        return new Box(points.stream().reduce(Vec3::min).orElseThrow(),
            points.stream().reduce(Vec3::max).orElseThrow());
    }

    /** Around the centres of a grid's voxels. */
    public static Box around(VoxelGrid grid) {
        return around(IntStream.range(0, 8).mapToObj(corner -> grid.centre(grid.voxel(
            corner % 2 * (grid.width() - 1), corner / 2 % 2 * (grid.height() - 1), corner / 4 * (grid.depth() - 1))))
            .toList());
    }

    public Vec3 centre() {
        return low.plus(high).times(0.5);
    }

    public Vec3 size() {
        return high.minus(low);
    }

    public double longestSide() {
        return Math.max(size().x(), Math.max(size().y(), size().z()));
    }

    public Box union(Box other) {
        return new Box(low.min(other.low), high.max(other.high));
    }

    public Box grown(double margin) {
        Vec3 all = new Vec3(margin, margin, margin);
        return new Box(low.minus(all), high.plus(all));
    }

    /** Cubic voxels that cover the box. */
    public VoxelGrid grid(double step, Frame frame) {
        int[] counts = IntStream.range(0, 3).map(axis -> (int) Math.ceil(size().get(axis) / step) + 1).toArray();
        return new VoxelGrid(counts[0], counts[1], counts[2], Affine.scaling(step, low), frame);
    }
}
