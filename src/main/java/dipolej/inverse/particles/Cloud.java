package dipolej.inverse.particles;

/**
 * Weighted particles, each a set of dipoles (eq. 3), in flat arrays. Dipole d of particle p has the slot
 * {@code p * capacity + d}.
 *
 * @param moments {@code components} values for each slot; none where the moments are integrated out
 */
record Cloud(int capacity, int components, int[] counts, int[] places, float[] moments, double[] logWeights) {
    /** Empty sets of equal weight. */
    static Cloud of(int particles, int capacity, int components) {
        return new Cloud(capacity, components, new int[particles], new int[particles * capacity],
            new float[particles * capacity * components], new double[particles]);
    }

    static double bytes(int particles, int capacity, int components) {
        return (double) particles * (Integer.BYTES * (1 + capacity) + Float.BYTES * capacity * components
            + Double.BYTES);
    }

    int size() {
        return counts.length;
    }

    int firstSlot(int particle) {
        return particle * capacity;
    }

    /** Adds a dipole to a particle, and gives its slot. */
    int add(int particle, int place) {
        int slot = firstSlot(particle) + counts[particle]++;
        places[slot] = place;
        return slot;
    }
}
