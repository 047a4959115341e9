package dipolej.inverse.voxels;

import dipolej.model.Vec3;
import java.util.Arrays;

/**
 * The chain's initial and transition probabilities (eq. 2.5, 2.6). A move follows a truncated Gaussian, normalised
 * over the whole lattice, so a region only leaves paths out and never makes the others likelier. With a small
 * probability the source jumps anywhere instead, so that no data are impossible.
 */
final class Transitions {
    static final double JUMP = 1e-6;
    /** In standard deviations. */
    private static final double REACH = 4;

    private final Region region;
    private final Lattice lattice;
    private final Motion motion;
    private final Gaussian.Metric metric;
    private final Vec3 reach;
    private final Row[] rows;
    private final int[] targets;
    private final double[] densities;
    private int found;

    /**
     * The moves from one voxel, apart from jumps.
     *
     * @param targets the voxels of the region that it reaches
     * @param moves the unnormalised moments of the displacement from A p + b, over the whole lattice
     */
    record Row(int[] targets, double[] probabilities, Scatter moves) {
    }

    Transitions(Region region, Motion motion) {
        this.region = region;
        this.motion = motion;
        lattice = region.lattice();
        metric = motion.wander().metric();
        reach = motion.wander().deviations().times(REACH);
        rows = new Row[region.size()];
        targets = new int[region.size()];
        densities = new double[region.size()];
    }

    Region region() {
        return region;
    }

    Motion motion() {
        return motion;
    }

    /** The probability of a jump to one given voxel. */
    double jump() {
        return JUMP / lattice.size();
    }

    /** The probability of each voxel at the first step. */
    double[] initial() {
        Gaussian.Metric start = motion.start().metric();
        double[] initial = new double[region.size()];
        double total = Double.MIN_NORMAL;
        for (int point = 0; point < lattice.size(); point++) {
            Vec3 offset = lattice.position(point).minus(motion.start().mean());
            double density = Math.exp(-start.of(offset.x(), offset.y(), offset.z()) / 2);
            total += density;
            if (region.voxelAt(point) != Region.OUTSIDE) {
                initial[region.voxelAt(point)] = density;
            }
        }
        for (int voxel = 0; voxel < initial.length; voxel++) {
            initial[voxel] = (1 - JUMP) * initial[voxel] / total + jump();
        }
        return initial;
    }

    /** Made on first use, since a clear source only ever visits a few voxels. For one thread. */
    Row row(int voxel) {
        if (rows[voxel] == null) {
            rows[voxel] = rowAround(motion.drift().point(region.position(voxel)));
        }
        return rows[voxel];
    }

    private Row rowAround(Vec3 centre) {
        Scatter moves = new Scatter();
        found = 0;
        lattice.forEachNear(centre, reach, point -> {
            double x = lattice.coordinate(point, 0) - centre.x();
            double y = lattice.coordinate(point, 1) - centre.y();
            double z = lattice.coordinate(point, 2) - centre.z();
            double distance = metric.of(x, y, z);
            if (distance <= REACH * REACH) {
                double density = Math.exp(-distance / 2);
                moves.add(density, x, y, z);
                if (region.voxelAt(point) != Region.OUTSIDE) {
                    targets[found] = region.voxelAt(point);
                    densities[found++] = density;
                }
            }
        });
        double[] probabilities = new double[found];
        for (int i = 0; i < found; i++) {
            probabilities[i] = (1 - JUMP) * densities[i] / moves.weight();
        }
        return new Row(Arrays.copyOf(targets, found), probabilities, moves);
    }
}
