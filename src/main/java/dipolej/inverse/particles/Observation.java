package dipolej.inverse.particles;

import dipolej.linalg.Matrices;

/**
 * One sample as the likelihood sees it.
 *
 * @param field the whitened measurement in the basis of {@link Gains}
 * @param energy the squared length of the whole whitened measurement
 * @param variance of the noise along any direction
 */
record Observation(double[] field, double energy, double variance) {
    static double energyOf(double[] values) {
        return Matrices.dot(values, 0, values, 0, values.length);
    }

    Observation withVariance(double newVariance) {
        return new Observation(field, energy, newVariance);
    }

    /** The energy explained by a fit that leaves this of the field. */
    double explainedLeaving(double[] residual) {
        return Math.max(0, energyOf(field) - energyOf(residual));
    }
}
