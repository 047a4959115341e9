package dipolej.inverse.particles;

import dipolej.model.SourceSpace;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * What the data say of the model's constants. The paper finds that the noise level decides how many sources are
 * real, and a noise covariance seldom gets it right where it matters: along the fields of dipoles, where the brain's
 * own background lies. So it is measured there, in what quick fits leave.
 *
 * @param sketches each sample, with its noise variance, and its quick fit
 * @param noiseVariance the noise's variance, where the covariance promised 1
 * @param correlatedSamples how many successive samples are worth one independent one
 * @param momentScale the prior standard deviation of each component of a moment, in ampere-metres
 */
record Calibration(List<Sketch> sketches, double noiseVariance, double correlatedSamples, double momentScale) {
    private static final int PROBE_SAMPLES = 32;
    private static final int ROUNDS = 3;
    private static final int PROBE_PLACES = 100;
    /** The most of its field that a dipole is taken to lose by lying between places. */
    private static final double MOST_MISFIT = 0.02;
    /** A dipole must explain about this many noise variances before it is worth its moment's prior. */
    private static final double WORTH = 10;
    private static final int MOST_LAGS = 200;
    private static final double NEGLIGIBLE_CORRELATION = 0.1;

    static Calibration of(List<Observation> raw, int channels, DipoleFits fits, Run run) {
        double misfit = gridMisfit(fits);
        List<Observation> live = raw.stream().filter(sample -> sample.energy() > 0).toList();
        int count = Math.min(live.size(), PROBE_SAMPLES);
        List<Observation> probes = IntStream.range(0, count)
            .mapToObj(i -> live.get((int) ((i + 0.5) * live.size() / count))).toList();
        double variance = count == 0 ? 1 : median(probes, Observation::energy) / channels / 2;
        for (int round = 0; round < ROUNDS && count > 0; round++) {
            run.checkpoint("Measuring the noise", (double) round / (ROUNDS + 1));
            variance = noiseVariance(Sketch.ofAll(withNoise(probes, variance, misfit), fits, run), channels,
                fits.gains());
        }
        run.checkpoint("Measuring the noise", (double) ROUNDS / (ROUNDS + 1));
        List<Sketch> sketches = Sketch.ofAll(withNoise(raw, variance, misfit), fits, run);
        return new Calibration(sketches, variance, correlatedSamples(sketches, fits.gains()),
            momentScale(sketches, variance, fits.gains()));
    }

    List<Observation> samples() {
        return sketches.stream().map(Sketch::sample).toList();
    }

    List<int[]> anchors() {
        return sketches.stream().map(Sketch::places).toList();
    }

    /** What the grid cannot fit of a strong source is noise too, or a second dipole would be born to take it up. */
    private static List<Observation> withNoise(List<Observation> samples, double variance, double misfit) {
        return samples.stream()
            .map(sample -> sample.withVariance(Math.max(variance, misfit * sample.energy() / WORTH))).toList();
    }

    /** Misfit grows with the square of distance, and a dipole lies about half a spacing from the nearest place. */
    private static double gridMisfit(DipoleFits fits) {
        int places = fits.gains().places();
        int count = Math.min(places, PROBE_PLACES);
        List<Integer> probes = IntStream.range(0, count).mapToObj(i -> (int) ((long) i * places / count)).toList();
        return Math.min(MOST_MISFIT, median(probes, place -> neighbourMisfit(place, fits)) / 4);
    }

    private static double neighbourMisfit(int place, DipoleFits fits) {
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

    /** The larger of the residual's power along dipole fields and over all channels, in the median sample. */
    private static double noiseVariance(List<Sketch> sketches, int channels, Gains gains) {
        double alongFields = median(sketches, sketch -> weighted(sketch.residual(), sketch.residual(), gains));
        double overall = median(sketches, sketch -> (sketch.sample().energy() - sketch.explained())
            / Math.max(1, channels - sketch.places().length * (gains.rank() + 3)));
        // Data without noise still need a variance.
        double least = 1e-9 * median(sketches, sketch -> sketch.sample().energy());
        return Math.max(least, Math.max(alongFields, overall));
    }

    /** A log-likelihood is quadratic in the noise, so sums of them vary with its squared autocorrelation. */
    private static double correlatedSamples(List<Sketch> sketches, Gains gains) {
        double power = autocovariance(sketches, 0, gains);
        double sum = 1;
        for (int lag = 1; lag < Math.min(sketches.size(), MOST_LAGS); lag++) {
            double correlation = autocovariance(sketches, lag, gains) / power;
            if (!(correlation > NEGLIGIBLE_CORRELATION)) {
                break;
            }
            sum += 2 * correlation * correlation;
        }
        return sum;
    }

    private static double autocovariance(List<Sketch> sketches, int lag, Gains gains) {
        double sum = 0;
        for (int sample = lag; sample < sketches.size(); sample++) {
            Sketch late = sketches.get(sample);
            Sketch early = sketches.get(sample - lag);
            sum += weighted(late.residual(), early.residual(), gains)
                / Math.sqrt(late.sample().variance() * early.sample().variance());
        }
        return sum;
    }

    /** The mean, over dipoles, of the product of two vectors' components along the dipole's field. */
    private static double weighted(double[] left, double[] right, Gains gains) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += gains.share(i) * left[i] * right[i];
        }
        return sum;
    }

    /**
     * From the strongest moments of the samples that hold most of the signal, since too small a scale makes several
     * dipoles of one. It is never so small that a typical dipole would hide in the noise.
     */
    private static double momentScale(List<Sketch> sketches, double variance, Gains gains) {
        double least = Math.sqrt(WORTH * variance / gains.typicalPower());
        double half = sketches.stream().mapToDouble(Sketch::explained).sum() / 2;
        for (Sketch sketch : sketches.stream().sorted(Comparator.comparingDouble(Sketch::strongest)).toList()) {
            half -= sketch.explained();
            if (half <= 0) {
                return Math.max(least, sketch.strongest() / Math.sqrt(gains.rank()));
            }
        }
        return least;
    }

    private static <T> double median(List<T> items, ToDoubleFunction<T> value) {
        return new Median().evaluate(items.stream().mapToDouble(value).toArray());
    }
}
