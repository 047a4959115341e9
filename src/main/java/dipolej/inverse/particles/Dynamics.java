package dipolej.inverse.particles;

/**
 * The guided filter's model of time. At each sample every dipole dies, stays or takes a step of the random walk. Then
 * a Poisson number are born, as far as there is room, at uniformly random places.
 *
 * @param firstBirths the mean number of dipoles at the first sample
 * @param births the mean number born at each later one
 * @param death the probability that a dipole dies
 * @param move the probability that a survivor takes a step
 * @param step the step's standard deviation along each axis, in metres
 * @param evidence the power to which each sample's likelihood is raised
 */
record Dynamics(double firstBirths, double births, double death, double move, double step, double evidence) {
    /** In independent samples, and in samples, because each keeps a generation of particles in memory. */
    private static final double LAG = 3;
    private static final int LONGEST_LAG = 40;
    private static final double FIRST_BIRTHS = 0.1;
    private static final double BIRTHS = 0.01;
    private static final double DEATH = 0.1;
    private static final double MOVE = 0.2;
    private static final double STEP = 0.005;

    /**
     * Samples that share their noise count as one, both in what they say and in what may happen during them. So
     * oversampling a recording changes nothing, and a slow wave of noise is not taken for a lasting source.
     */
    static Dynamics of(double correlatedSamples, double spacing) {
        double share = 1 / correlatedSamples;
        return new Dynamics(FIRST_BIRTHS, BIRTHS * share, DEATH * share, MOVE * share, Math.max(STEP, spacing), share);
    }

    /** How many later samples a posterior should wait for. */
    int lag() {
        return (int) Math.min(LONGEST_LAG, Math.round(LAG / evidence));
    }
}
