package dipolej.inverse.voxels;

import dipolej.model.Vec3;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A region of interest: some points of a lattice. They are the chain's states, and are called voxels here. */
final class Region {
    static final int OUTSIDE = -1;

    private final Lattice lattice;
    private final int[] points;
    private final int[] voxels;

    Region(Lattice lattice, int[] points) {
        this.lattice = lattice;
        this.points = points;
        voxels = new int[lattice.size()];
        Arrays.fill(voxels, OUTSIDE);
        for (int voxel = 0; voxel < points.length; voxel++) {
            voxels[points[voxel]] = voxel;
        }
    }

    static Region whole(Lattice lattice) {
        return new Region(lattice, IntStream.range(0, lattice.size()).toArray());
    }

    /** The points in a cube about each of these places. */
    static Region around(List<Vec3> places, double reach, Lattice lattice) {
        BitSet points = new BitSet();
        double slack = 1.01 * reach;
        places.forEach(place -> lattice.forEachNear(place, new Vec3(slack, slack, slack), points::set));
        return new Region(lattice, points.stream().toArray());
    }

    Lattice lattice() {
        return lattice;
    }

    int size() {
        return points.length;
    }

    /** The voxel at a point of the lattice, or {@link #OUTSIDE}. */
    int voxelAt(int point) {
        return voxels[point];
    }

    /** The voxel's index in the source space. */
    int source(int voxel) {
        return lattice.source(points[voxel]);
    }

    Vec3 position(int voxel) {
        return lattice.position(points[voxel]);
    }

    int nearest(Vec3 place) {
        return IntStream.range(0, size())
            .reduce((a, b) -> position(b).distance(place) < position(a).distance(place) ? b : a).orElseThrow();
    }

    /** The mean and covariance of position under these probabilities of the voxels. */
    Gaussian moments(float[] probabilities) {
        Scatter scatter = new Scatter();
        for (int voxel = 0; voxel < points.length; voxel++) {
            if (probabilities[voxel] > 0) {
                Vec3 position = position(voxel);
                scatter.add(probabilities[voxel], position.x(), position.y(), position.z());
            }
        }
        return scatter.gaussian();
    }
}
