package dipolej.inverse.particles;

import java.util.Arrays;

/**
 * One sample's particles, each a set of dipoles (eq. 3), in flat arrays. Dipole d of particle p has the slot
 * {@code p * capacity + d}.
 *
 * @param moments {@code components} values for each slot; none where the moments are integrated out
 * @param ancestors for each particle, the one that it descends from at the sample before
 */
record Cloud(int capacity, int[] counts, int[] places, float[] moments, int[] ancestors) {
    /** Empty sets. */
    static Cloud of(int particles, int capacity, int components) {
        return new Cloud(capacity, new int[particles], new int[particles * capacity],
            new float[particles * capacity * components], new int[particles]);
    }

    static double bytes(int particles, int capacity, int components) {
        return (double) particles * (Integer.BYTES * (2 + capacity) + Float.BYTES * capacity * components);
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

    /** Hands each particle's weight to its ancestor. */
    void inherit(double[] weights, double[] ancestral) {
        Arrays.fill(ancestral, 0);
        for (int particle = 0; particle < weights.length; particle++) {
            ancestral[ancestors[particle]] += weights[particle];
        }
    }
}
