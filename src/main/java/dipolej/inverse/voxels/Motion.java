package dipolej.inverse.voxels;

import dipolej.model.Affine;

/**
 * How a source moves (eq. 2.4).
 *
 * @param drift the map p to A p + b
 * @param wander the zero-mean displacement Z that is added at each step
 * @param start the distribution of the first position
 */
record Motion(Affine drift, Gaussian wander, Gaussian start) {
    /** Much wider than a head, so every voxel is about as likely. */
    private static final Gaussian ANYWHERE = Gaussian.round(10);
    /** In spacings. Any less would cut off the nearest neighbours, and EM could never bring them back. */
    private static final double LEAST_WANDER = 0.27;
    /** In spacings. A step costs the cube of this. */
    private static final double MOST_WANDER = 2;
    /** In metres. A longer move is a jump to another source, not the drift of one. */
    private static final double LONGEST_WANDER = 0.01;
    /** In metres. There is only one first position, so its likeliest covariance is zero: a false certainty. */
    private static final double LEAST_START = 0.015;

    /** A random walk from anywhere. */
    static Motion walk(Gaussian wander) {
        return new Motion(Affine.IDENTITY, wander, ANYWHERE);
    }

    /** The closest motion to this one that the lattice can represent. */
    static Motion on(Lattice lattice, Affine drift, Gaussian wander, Gaussian start) {
        return new Motion(drift, representable(wander, lattice),
            start.bounded(Math.max(LEAST_START, lattice.spacing()), Double.POSITIVE_INFINITY));
    }

    static Gaussian representable(Gaussian wander, Lattice lattice) {
        double spacing = lattice.spacing();
        return wander.bounded(LEAST_WANDER * spacing,
            Math.min(MOST_WANDER * spacing, Math.max(LONGEST_WANDER, spacing / 2)));
    }
}
