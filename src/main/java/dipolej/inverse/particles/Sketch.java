package dipolej.inverse.particles;

import dipolej.run.Run;
import java.util.Arrays;
import java.util.List;

/**
 * A quick fit of dipoles to one sample, made before anything is known of their strength.
 *
 * @param places where {@link DipoleSearch} put them
 * @param strongest the largest moment; 0 without dipoles
 * @param explained the energy that they explain
 */
record Sketch(Observation sample, int[] places, double strongest, double explained, double[] residual) {
    static Sketch of(Observation sample, DipoleFits fits) {
        Gains gains = fits.gains();
        // The moment with which a typical dipole would give the whole sample.
        double scale = Math.sqrt(Math.max(sample.energy(), sample.variance()) / gains.typicalPower());
        return fits.apply(sample, scale, fit -> {
            int[] places = new DipoleSearch(gains.neighbourhoods(), fit::logLikelihood).find(fits.capacity());
            double[] residual = fit.residual(places);
            double strongest = Arrays.stream(fit.moments(places)).mapToDouble(Observation::energyOf).max().orElse(0);
            return new Sketch(sample, places, Math.sqrt(strongest), sample.explainedLeaving(residual), residual);
        });
    }

    static List<Sketch> ofAll(List<Observation> samples, DipoleFits fits, Run run) {
        Sketch[] sketches = new Sketch[samples.size()];
        run.parallelFor(sketches.length, sample -> sketches[sample] = of(samples.get(sample), fits));
        return List.of(sketches);
    }
}
