package dipolej.inverse.dynamic;

import java.util.function.IntFunction;

/** An E-step. */
interface Smoother {
    Posterior smooth(Parameters parameters);

    /** The sources given the data and one set of parameters. Each method does its own share of the work. */
    interface Posterior {
        double logLikelihood();

        Statistics statistics();

        /** Each sample's means, in the model's units. The function outlives the run. */
        IntFunction<double[]> means();

        /** Each sample's variances, likewise. */
        IntFunction<double[]> variances();
    }
}
