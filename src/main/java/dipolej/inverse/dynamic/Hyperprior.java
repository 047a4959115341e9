package dipolej.inverse.dynamic;

/**
 * A prior on the variances, with its M-step. The papers' gamma is 1 / sigma_x^2, which is 1 in the model's units.
 *
 * @param beta the inverse-gamma prior's scale
 */
record Hyperprior(Prior kind, double beta) {
    private static final double ALPHA = 2;
    /** Sparse priors drive variances towards 0, where their logarithm is of no use. */
    private static final double LEAST_VARIANCE = 1e-14;
    private static final int MOST_TANGENTS = 100;

    /** inverse / theta + logarithm log(theta) + linear theta: a bound on -2 log-likelihood, as one variance moves. */
    record Bound(double inverse, double logarithm, double linear) {
        Bound plus(double moreInverse, double moreLogarithm, double moreLinear) {
            return new Bound(inverse + moreInverse, logarithm + moreLogarithm, linear + moreLinear);
        }

        double minimiser() {
            return inverse <= 0 ? 0
                : 2 * inverse / (logarithm + Math.sqrt(logarithm * logarithm + 4 * inverse * linear));
        }
    }

    /** Up to a constant. */
    double logDensity(double theta) {
        return switch (kind) {
            case INVERSE_GAMMA -> -(ALPHA + 1) * Math.log(theta) - beta / theta;
            case LAPLACE -> -theta;
            case JEFFREYS -> -Math.log(theta);
            case LOG_SUM -> -2 * Math.log1p(theta);
        };
    }

    /** The variance that minimises the bound less twice the log-density. */
    double mode(Bound bound, double current) {
        return Math.max(LEAST_VARIANCE, switch (kind) {
            case INVERSE_GAMMA -> bound.plus(2 * beta, 2 * (ALPHA + 1), 0).minimiser(); // Lamus eq. 26
            case LAPLACE -> bound.plus(0, 0, 2).minimiser(); // Pirondini eq. 17
            case JEFFREYS -> bound.plus(0, 2, 0).minimiser(); // eq. 18
            case LOG_SUM -> logSumMode(bound, current); // eq. 19
        });
    }

    /** The penalty is concave, so minimising under one tangent after another descends to the root. */
    private static double logSumMode(Bound bound, double current) {
        double theta = current;
        double previous = 0;
        for (int i = 0; i < MOST_TANGENTS && Math.abs(theta - previous) > 1e-12 * theta; i++) {
            previous = theta;
            theta = bound.plus(0, 0, 4 / (1 + theta)).minimiser();
        }
        return theta;
    }
}
