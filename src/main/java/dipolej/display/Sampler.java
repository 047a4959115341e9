package dipolej.display;

import dipolej.model.Affine;
import dipolej.model.Vec3;
import dipolej.model.VoxelGrid;
import dipolej.run.Internal;

/** A volume's value at any place, interpolated linearly between voxel centres and fading to 0 outside. */
@Internal
public final class Sampler {
    private final VoxelGrid grid;
    private final double[] toVoxel;
    private final float[] voxels;

    public Sampler(VoxelGrid grid, float[] voxels) {
        this.grid = grid;
        this.voxels = voxels;
        toVoxel = grid.voxelToWorld().inverse().rows();
    }

    public double at(Vec3 place) {
        double x = index(0, place);
        double y = index(1, place);
        double z = index(2, place);
        if (!(x > -1 && x < grid.width() && y > -1 && y < grid.height() && z > -1 && z < grid.depth())) {
            return 0;
        }
        int below = (int) Math.floor(z);
        return plane(x, y, below) * (below + 1 - z) + plane(x, y, below + 1) * (z - below);
    }

    /** The values at the centres of another grid's voxels. */
    public float[] on(VoxelGrid other) {
        float[] values = new float[other.size()];
        Affine affine = other.voxelToWorld();
        for (int row = 0; row < values.length; row += other.width()) {
            Vec3 start = other.centre(row);
            for (int x = 0; x < other.width(); x++) {
                values[row + x] = (float) at(start.plus(affine.xAxis().times(x)));
            }
        }
        return values;
    }

    private double index(int axis, Vec3 place) {
        int row = 4 * axis;
        return toVoxel[row] * place.x() + toVoxel[row + 1] * place.y() + toVoxel[row + 2] * place.z()
            + toVoxel[row + 3];
    }

    private double plane(double x, double y, int z) {
        int below = (int) Math.floor(y);
        return z < 0 || z >= grid.depth() ? 0
            : row(x, below, z) * (below + 1 - y) + row(x, below + 1, z) * (y - below);
    }

    private double row(double x, int y, int z) {
        if (y < 0 || y >= grid.height()) {
            return 0;
        }
        int below = (int) Math.floor(x);
        int voxel = grid.voxel(below, y, z);
        return (below < 0 ? 0 : voxels[voxel] * (below + 1 - x))
            + (below + 1 >= grid.width() ? 0 : voxels[voxel + 1] * (x - below));
    }
}
