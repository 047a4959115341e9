package dipolej.inverse.particles;

import java.util.SplittableRandom;

/** A model of how sets of dipoles evolve and are observed (eq. 7, 8), with a way to draw from it. */
interface Kernel {
    /** How many values of each dipole's moment the particles carry. */
    int components();

    /** The power of its weight to which a particle's share of descendants is proportional. */
    double resamplingPower();

    /** The step into a sample. At sample 0 it draws from the initial prior, and the parents are empty sets. */
    Step at(int sample);

    /** Fills ranges of one generation, from several threads at once. */
    @FunctionalInterface
    interface Step {
        /** Draws each child, which is empty, from its parent, and adds the log of its importance weight to its own. */
        void advance(Brood brood, SplittableRandom random);
    }

    /**
     * The children from {@code from} up to {@code to}.
     *
     * @param logFavours where a step may raise a child's share of descendants, which their weights make up for
     */
    record Brood(Cloud parents, Cloud children, double[] logWeights, double[] logFavours, int from, int to) {
        int parentOf(int child) {
            return children.ancestors()[child];
        }
    }
}
