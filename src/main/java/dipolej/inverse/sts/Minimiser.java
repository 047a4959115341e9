package dipolej.inverse.sts;

import dipolej.run.Run;

/** Takes a fit from where it stands to the minimum for one lambda. */
interface Minimiser {
    /**
     * How it ended.
     *
     * @param gap the {@link Fit#gap} over all blocks
     * @param objective the value at the start, and after each iteration
     */
    record Descent(double gap, double[] objective) {
        int iterations() {
            return objective.length - 1;
        }
    }

    static Minimiser of(Algorithm algorithm, Dictionary dictionary, Run run) {
        return algorithm == Algorithm.EM ? new ExpectationMaximisation(dictionary, run) : new BlockDescent(run);
    }

    /** The length of its gradient steps: the c of eq. 16. */
    double step();

    Descent minimise(Fit fit, double lambda, double tolerance);
}
