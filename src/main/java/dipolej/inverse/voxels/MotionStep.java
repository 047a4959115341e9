package dipolej.inverse.voxels;

import dipolej.model.Affine;
import dipolej.model.Vec3;
import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The M-step for A, b, Sigma and the initial state (table 7).
 *
 * <p>The table treats a move as Gaussian, but on a lattice a narrow Gaussian has less variance than its Sigma, and
 * at the head's edge another mean. Taken as printed it shrinks Sigma until the source cannot move. So each parameter
 * changes by the difference between the moments of the moves made and of those that the lattice expected. Where the
 * lattice is fine that is the table's weighted least squares, and on any lattice it rests where the likelihood does.
 */
final class MotionStep {
    private final Motion motion;
    private final Lattice lattice;
    private final Gaussian start;
    private final Sums seen = new Sums();

    /**
     * Sums up the moves.
     *
     * @param flows for each voxel, the expected number of moves to each target of its row; null if none
     * @param start the posterior of the first position
     */
    MotionStep(Transitions transitions, double[][] flows, Gaussian start) {
        this.start = start;
        motion = transitions.motion();
        lattice = transitions.region().lattice();
        for (int voxel = 0; voxel < flows.length; voxel++) {
            if (flows[voxel] != null) {
                add(transitions.region(), voxel, transitions.row(voxel), flows[voxel]);
            }
        }
    }

    /** The motion after this multiple of the step: 0 leaves it as it is. */
    Motion taken(double length, MotionPrior prior) {
        if (length == 0) {
            return motion;
        }
        Sums sums = withImagined(prior);
        double share = 1 / sums.origins.weight();
        Gaussian from = sums.origins.gaussian();
        RealMatrix shift = column(sums.surprise.sum().times(share));
        RealMatrix covariance = sums.cross.scalarMultiply(share)
            .subtract(shift.multiply(column(from.mean()).transpose()));
        RealMatrix slope = covariance.multiply(MatrixUtils.inverse(from.covariance()));
        RealMatrix widening = sums.surprise.squares()
            .add(prior.wander().covariance().subtract(motion.wander().covariance()).scalarMultiply(prior.moves()))
            .scalarMultiply(share).subtract(shift.multiply(shift.transpose()))
            .subtract(slope.multiply(covariance.transpose()));

        RealMatrix change = MatrixUtils.createRealMatrix(3, 4);
        change.setSubMatrix(slope.getData(), 0, 0);
        change.setColumnMatrix(3, shift.subtract(slope.multiply(column(from.mean()))));
        double[] drift = motion.drift().rows();
        Arrays.setAll(drift, i -> drift[i] + length * change.getEntry(i / 4, i % 4));
        return Motion.on(lattice, Affine.ofRows(drift),
            new Gaussian(Vec3.ZERO, motion.wander().covariance().add(widening.scalarMultiply(length))), start);
    }

    private Sums withImagined(MotionPrior prior) {
        Sums sums = new Sums();
        sums.origins.add(1, seen.origins);
        sums.surprise.add(1, seen.surprise);
        sums.cross.setSubMatrix(seen.cross.getData(), 0, 0);
        for (Vec3 origin : prior.origins()) {
            Vec3 stay = origin.minus(motion.drift().point(origin));
            Scatter moves = new Scatter();
            moves.add(prior.moves() / prior.origins().size(), stay.x(), stay.y(), stay.z());
            sums.add(origin, moves.weight(), moves);
        }
        return sums;
    }

    private void add(Region region, int voxel, Transitions.Row row, double[] flow) {
        Vec3 centre = motion.drift().point(region.position(voxel));
        Scatter moves = new Scatter();
        for (int i = 0; i < flow.length; i++) {
            Vec3 target = region.position(row.targets()[i]);
            moves.add(flow[i], target.x() - centre.x(), target.y() - centre.y(), target.z() - centre.z());
        }
        double count = moves.weight();
        moves.add(-count / row.moves().weight(), row.moves());
        seen.add(region.position(voxel), count, moves);
    }

    private static RealMatrix column(Vec3 vector) {
        return MatrixUtils.createColumnRealMatrix(new double[] {vector.x(), vector.y(), vector.z()});
    }

    /** The sums of a regression of moves on their origins. */
    private static final class Sums {
        private final Scatter origins = new Scatter();
        /** The displacements from A p + b that were made, less those that were expected. */
        private final Scatter surprise = new Scatter();
        /** The surprise times its origin's coordinates. */
        private final RealMatrix cross = MatrixUtils.createRealMatrix(3, 3);

        void add(Vec3 origin, double count, Scatter unexpected) {
            origins.add(count, origin.x(), origin.y(), origin.z());
            surprise.add(1, unexpected);
            for (int entry = 0; entry < 9; entry++) {
                cross.addToEntry(entry / 3, entry % 3, unexpected.sum().get(entry / 3) * origin.get(entry % 3));
            }
        }
    }
}
