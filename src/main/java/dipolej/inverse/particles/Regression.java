package dipolej.inverse.particles;

import dipolej.model.SourceSpace;
import dipolej.model.Vec3;
import java.util.List;
import java.util.stream.IntStream;

/** Fits dipoles at given places to the samples of a recording. */
record Regression(DipoleFits fits, List<Observation> samples, double momentScale) {
    /**
     * Least squares is damped by a prior this many times wider than the filter's. That leaves what the sensors see
     * unbiased, and keeps noise out of what they hardly do, such as the radial moment in MEG.
     */
    private static final double WIDENING = 3;

    /** The moments, and the share of the sample's energy that they explain. */
    record Result(List<Vec3> moments, double fit) {
    }

    SourceSpace space() {
        return fits.gains().space();
    }

    Result fit(int sample, int[] places) {
        Observation observation = samples.get(sample);
        return fits.apply(observation, WIDENING * momentScale, fit -> {
            double[][] coefficients = fit.moments(places);
            double explained = fits.gains().unweightedEnergy(observation.field())
                - fits.gains().unweightedEnergy(fit.residual(places));
            return new Result(IntStream.range(0, places.length)
                .mapToObj(i -> fits.gains().moment(places[i], coefficients[i])).toList(),
                explained > 0 ? Math.min(1, explained / observation.wholeEnergy()) : 0);
        });
    }

    /** The log-likelihood that a dipole adds to the others. */
    double support(int sample, int[] others, int place) {
        return supports(sample, others, new int[] {place})[0];
    }

    double[] supports(int sample, int[] others, int[] candidates) {
        return fits.apply(samples.get(sample), momentScale,
            fit -> new DipoleSearch(fits.gains().neighbourhoods(), fit::logLikelihood).scan(others, candidates));
    }
}
