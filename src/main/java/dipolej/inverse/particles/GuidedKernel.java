package dipolej.inverse.particles;

import dipolej.model.SourceSpace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The default filter: particles carry only places, and their births and moves follow each sample's {@link Guide}. */
final class GuidedKernel implements Kernel {
    /** Anchors closer than this, in metres, are the same source. */
    private static final double SAME = 0.02;

    private final DipoleFits fits;
    private final List<Observation> samples;
    private final List<int[]> anchors;
    private final double momentScale;
    private final Dynamics dynamics;
    private final RandomWalk walk;
    private final int[] everywhere;

    /** Any anchors give the same posterior; good ones give it with fewer particles. */
    GuidedKernel(DipoleFits fits, List<Observation> samples, List<int[]> anchors, double momentScale,
            Dynamics dynamics) {
        this.fits = fits;
        this.samples = samples;
        this.anchors = anchors;
        this.momentScale = momentScale;
        this.dynamics = dynamics;
        walk = new RandomWalk(fits.gains().space(), dynamics.step());
        everywhere = IntStream.range(0, fits.gains().places()).toArray();
    }

    @Override
    public int components() {
        return 0;
    }

    /** A newborn needs some samples to pay off its prior, and plain resampling would drop it before it had. */
    @Override
    public double resamplingPower() {
        return 0.5;
    }

    @Override
    public Step at(int sample) {
        Observation observation = samples.get(sample);
        Neighbourhoods neighbourhoods = fits.gains().neighbourhoods();
        Guide guide = fits.apply(observation, momentScale, fit -> Guide.of(anchorsAt(sample),
            new DipoleSearch(neighbourhoods, fit::logLikelihood), neighbourhoods, everywhere, dynamics.evidence()));
        GuidedTransition transition = new GuidedTransition(fits.gains().space(), walk, dynamics, guide, sample == 0);
        // The less a sample counts, the longer a newborn is outweighed. Unfavoured, few of its lines would last.
        double logFavour = -Math.log(dynamics.evidence());
        return (brood, random) -> fits.apply(observation, momentScale, fit -> {
            Cloud children = brood.children();
            for (int child = brood.from(); child < brood.to(); child++) {
                double ratio = transition.draw(brood, child, random);
                brood.logWeights()[child] += Math.log(ratio) + dynamics.evidence()
                    * fit.logLikelihood(children.places(), children.firstSlot(child), children.counts()[child]);
                brood.logFavours()[child] = logFavour * transition.anchorsHeld(children, child);
            }
            return children;
        });
    }

    /** With those of one independent sample later, so that a source can be born before any one sample shows it. */
    private int[] anchorsAt(int sample) {
        SourceSpace space = fits.gains().space();
        int[] now = anchors.get(sample);
        int later = Math.min(anchors.size() - 1, sample + (int) (1 / dynamics.evidence()));
        IntStream coming = Arrays.stream(anchors.get(later)).filter(place -> Arrays.stream(now)
            .allMatch(other -> space.position(other).distance(space.position(place)) > SAME));
        return IntStream.concat(Arrays.stream(now), coming).limit(fits.capacity()).toArray();
    }
}
