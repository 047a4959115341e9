package dipolej.inverse.particles;

import dipolej.model.SourceSpace;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Fits dipoles quickly to single samples, knowing neither the level of the noise nor the strength of the dipoles. */
final class Sketcher {
    /** The prior power of a typical dipole's field over the noise's variance: wide enough for any response. */
    private static final double PRIOR_POWER = 500;
    /** A dipole must explain about this many noise variances before it is worth its moment's prior. */
    private static final double WORTH = 10;
    /** The most of its field that a dipole is taken to lose by lying between places. */
    private static final double MOST_MISFIT = 0.02;
    private static final int PROBE_PLACES = 100;

    private final DipoleFits fits;
    private final double momentScale;
    private final double misfit;

    /**
     * One sample's fit.
     *
     * @param unexplained the residual's share of the energy
     * @param variance the noise's, as far as this sample tells
     * @param strongest the largest moment; 0 without dipoles
     * @param logEvidence how well the dipoles and the weights of the gains account for the sample
     */
    record Sketch(int[] places, double[] residual, double unexplained, double variance, double strongest,
            double logEvidence) {
    }

    Sketcher(DipoleFits fits) {
        this.fits = fits;
        momentScale = Math.sqrt(PRIOR_POWER / fits.gains().typicalPower());
        // Misfit grows with the square of distance, and a dipole lies about half a spacing from the nearest place.
        misfit = Math.min(MOST_MISFIT, Probes.median(
            Arrays.stream(Probes.among(fits.gains().places(), PROBE_PLACES)).mapToDouble(this::neighbourMisfit)) / 4);
    }

    DipoleFits fits() {
        return fits;
    }

    /** Of samples with unit variance. */
    List<Sketch> sketch(List<Observation> samples, Run run) {
        Sketch[] sketches = new Sketch[samples.size()];
        run.parallelFor(sketches.length, i -> sketches[i] = fits.apply(samples.get(i), momentScale,
            fit -> sketch(fit, Observation.energyOf(samples.get(i).field()))));
        return List.of(sketches);
    }

    private Sketch sketch(DipoleFit fit, double energy) {
        Gains gains = fits.gains();
        int dimensions = gains.dimensions();
        // What the grid cannot fit of a strong source is noise too, or a second dipole would be born to take it up.
        double least = Math.max(Double.MIN_NORMAL, Math.max(misfit, 1e-4) * energy / WORTH);
        // The likelihood with the variance, too, integrated out.
        ToDoubleFunction<int[]> logLikelihood = set -> {
            double explained = fit.explained(set);
            return fit.logLikelihood(set) - explained / 2
                - dimensions * Math.log(Math.max(0, energy - explained) + dimensions * least) / 2;
        };
        int[] places = new DipoleSearch(gains.neighbourhoods(), logLikelihood).find(fits.capacity());
        double[] residual = fit.residual(places);
        double variance = Observation.energyOf(residual) / Math.max(1, dimensions - places.length * (gains.rank() + 3));
        double strongest = Arrays.stream(fit.moments(places)).mapToDouble(Observation::energyOf).max().orElse(0);
        double logEvidence = logLikelihood.applyAsDouble(places) - DipoleSearch.COST * places.length
            + Arrays.stream(gains.weights()).map(Math::log).sum();
        return new Sketch(places, residual, energy > 0 ? Observation.energyOf(residual) / energy : 1,
            Math.max(least, variance), Math.sqrt(strongest), logEvidence);
    }

    /** The share of a place's field that the nearest other cannot make. */
    private double neighbourMisfit(int place) {
        SourceSpace space = fits.gains().space();
        int[] nearest = Arrays.stream(fits.gains().neighbourhoods().vicinity(place)).filter(other -> other != place)
            .boxed().sorted(Comparator.comparingDouble(other -> space.position(other).distance(space.position(place))))
            .limit(1).mapToInt(Integer::intValue).toArray();
        double[] field = new double[fits.gains().dimensions()];
        Arrays.setAll(field, i -> fits.gains().row(place, 0)[i]);
        double energy = Observation.energyOf(field);
        return energy == 0 ? 1 : fits.apply(new Observation(field, energy, 1e-6 * energy), 1,
            fit -> Observation.energyOf(fit.residual(nearest)) / energy);
    }
}
