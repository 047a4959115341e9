package dipolej.inverse.particles;

import dipolej.model.SourceSpace;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A dipole's step: a Gaussian, cut at three standard deviations along each axis and kept to the source space. It
 * picks a cell of a lattice and then any place in it, so it can be drawn and evaluated in constant time on a cortex or
 * loose points as well. On a grid the cells are the voxels.
 */
final class RandomWalk {
    private static final double DEVIATIONS = 3;

    private final Lattice lattice;
    private final int reach;
    private final Categorical offsets;
    /** For each cell, the share of unconstrained steps that end in an occupied one. */
    private final double[] landing;

    RandomWalk(SourceSpace space, double deviation) {
        lattice = new Lattice(space, Math.max(space.spacing(), deviation / DEVIATIONS));
        reach = (int) Math.ceil(DEVIATIONS * deviation / lattice.side() - 1e-6);
        double[] weights = new double[2 * reach + 1];
        Arrays.setAll(weights, i -> Math.exp(-Math.pow((i - reach) * lattice.side() / deviation, 2) / 2));
        offsets = new Categorical(weights);
        double[] occupied = new double[lattice.cells()];
        Arrays.setAll(occupied, cell -> Math.min(1, lattice.members(cell).length));
        landing = blur(blur(blur(occupied, 0), 1), 2);
    }

    int draw(int from, SplittableRandom random) {
        while (true) {
            int[] cell = lattice.members(step(from, 0, random) + step(from, 1, random) + step(from, 2, random));
            if (cell.length > 0) {
                return cell.length == 1 ? cell[0] : cell[random.nextInt(cell.length)];
            }
        }
    }

    double probability(int from, int to) {
        double product = 1;
        for (int axis = 0; axis < 3; axis++) {
            int offset = lattice.coordinate(to, axis) - lattice.coordinate(from, axis);
            if (Math.abs(offset) > reach) {
                return 0;
            }
            product *= offsets.probability(offset + reach);
        }
        return product / (landing[lattice.cellOf(from)] * lattice.members(lattice.cellOf(to)).length);
    }

    /** This axis's term of the number of the cell that a step reaches. */
    private int step(int from, int axis, SplittableRandom random) {
        while (true) {
            int coordinate = lattice.coordinate(from, axis) + offsets.draw(random) - reach;
            if (coordinate >= 0 && coordinate < lattice.dimension(axis)) {
                return coordinate * lattice.stride(axis);
            }
        }
    }

    private double[] blur(double[] values, int axis) {
        int stride = lattice.stride(axis);
        int length = lattice.dimension(axis);
        double[] blurred = new double[values.length];
        for (int cell = 0; cell < values.length; cell++) {
            int at = cell / stride % length;
            for (int offset = Math.max(-reach, -at); offset <= Math.min(reach, length - 1 - at); offset++) {
                blurred[cell] += offsets.probability(offset + reach) * values[cell + offset * stride];
            }
        }
        return blurred;
    }
}
