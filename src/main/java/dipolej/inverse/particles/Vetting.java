package dipolej.inverse.particles;

import dipolej.model.SourceSpace;
import dipolej.model.Vec3;
import dipolej.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Puts clusters of dipoles to the data, the strongest first. The clustering sees only estimates, so it can neither tell
 * a source from a few stray dipoles, nor know that a faint source's estimates wander.
 */
final class Vetting {
    /** A source this many times stronger than another may explain it away even while it is itself unseen. */
    private static final double DOMINANCE = 3;
    /** A source may take over the dipoles of another this near, in metres, and turned by no more than this. */
    private static final double NEAR = 0.03;
    private static final double ALIGNED = Math.cos(Math.toRadians(30));
    /** Between voxels, likelihoods are flattened until the seventh best falls short by no more than this. */
    private static final int BLENDED = 7;
    private static final double SHORTFALL = 2.5;

    private final Regression regression;
    private final double share;
    private final List<Candidate> accepted = new ArrayList<>();

    /**
     * A candidate that the data bear out.
     *
     * @param evidence the log-likelihood that it adds to the stronger ones
     */
    record Vetted(Candidate candidate, Vec3 position, double evidence) {
    }

    private Vetting(Regression regression, double share) {
        this.regression = regression;
        this.share = share;
    }

    /** The sources, by falling evidence. Each sample's log-likelihood counts {@code share} times. */
    static List<Vetted> of(List<List<Finding>> clusters, Regression regression, double share, Run run) {
        Vetting vetting = new Vetting(regression, share);
        clusters.stream().map(Candidate::of).sorted(Comparator.comparingDouble(candidate -> -candidate.strength()))
            .forEachOrdered(candidate -> {
                run.checkCancelled();
                vetting.consider(candidate);
            });
        List<Vetted> sources = new ArrayList<>();
        for (int index = 0; index < vetting.accepted.size(); index++) {
            run.checkCancelled();
            sources.add(vetting.settle(index));
        }
        // Stronger sources may since have grown, or moved, to explain one.
        return sources.stream().filter(source -> source.evidence >= DipoleSearch.COST)
            .sorted(Comparator.comparingDouble(source -> -source.evidence)).toList();
    }

    private void consider(Candidate candidate) {
        Optional<Candidate> host = accepted.stream().filter(source -> canAbsorb(source, candidate))
            .min(Comparator.comparingDouble(source -> distance(source, candidate)));
        if (host.isPresent()) {
            accepted.set(accepted.indexOf(host.get()), host.get().absorbing(candidate));
        } else if (evidence(candidate, accepted) >= DipoleSearch.COST) {
            accepted.add(candidate);
        }
    }

    /** Whether the candidate is the source reversed, or the source fits the candidate's samples about as well. */
    private boolean canAbsorb(Candidate source, Candidate candidate) {
        double alignment = source.orientation().dot(candidate.orientation());
        if (distance(source, candidate) > NEAR || Math.abs(alignment) < ALIGNED) {
            return false;
        }
        if (alignment < 0 && distance(source, candidate) < Clustering.resolution(regression.space().spacing())) {
            return true;
        }
        double advantage = 0;
        for (int sample : candidate.samples()) {
            int[] others = present(sample, source);
            double[] supports = regression.supports(sample, others, new int[] {candidate.place(), source.place()});
            advantage += source.isPresent(sample)
                ? regression.support(sample, present(sample, candidate), candidate.place()) : supports[0] - supports[1];
        }
        return share * advantage < DipoleSearch.COST;
    }

    /**
     * What the candidate adds to stronger sources. While two sources are faint, one dipole between them fits both; such
     * dipoles cluster too, but add nothing once the two are known.
     */
    private double evidence(Candidate candidate, List<Candidate> stronger) {
        double sum = 0;
        for (int sample : candidate.samples()) {
            int[] rivals = stronger.stream()
                .filter(rival -> rival.isPresent(sample) || rival.strength() > DOMINANCE * candidate.strength())
                .sorted(Comparator.comparing((Candidate rival) -> !rival.isPresent(sample))
                    .thenComparingDouble(rival -> distance(rival, candidate)))
                .limit(regression.fits().capacity() - 1L).mapToInt(Candidate::place).toArray();
            sum += Math.max(0, regression.support(sample, rivals, candidate.place()));
        }
        return share * sum;
    }

    /** Moves a source to where it fits its whole life best. */
    private Vetted settle(int index) {
        Candidate source = accepted.get(index);
        Gains gains = regression.fits().gains();
        int[] vicinity = gains.neighbourhoods().vicinity(source.place());
        double[] sums = new double[vicinity.length];
        for (int sample : source.samples()) {
            double[] supports = regression.supports(sample, present(sample, source), vicinity);
            Arrays.setAll(sums, i -> sums[i] + share * supports[i]);
        }
        List<Integer> ranked = IntStream.range(0, sums.length).boxed()
            .sorted(Comparator.comparingDouble(i -> -sums[i])).toList();
        Candidate moved = source.at(vicinity[ranked.get(0)]);
        accepted.set(index, moved);
        Vec3 position = gains.space().layout() instanceof SourceSpace.Volume ? blend(vicinity, sums, ranked)
            : gains.space().position(moved.place());
        return new Vetted(moved, position, evidence(moved, accepted.subList(0, index)));
    }

    /** The posterior mean, or where one voxel would take it all, an interpolation between the best. */
    private Vec3 blend(int[] places, double[] logLikelihoods, List<Integer> ranked) {
        double top = logLikelihoods[ranked.get(0)];
        double last = logLikelihoods[ranked.get(Math.min(BLENDED, places.length) - 1)];
        double temperature = Math.max(1, (top - last) / SHORTFALL);
        double[] weights = Arrays.stream(logLikelihoods).map(log -> Math.exp((log - top) / temperature)).toArray();
        double total = Arrays.stream(weights).sum();
        return IntStream.range(0, places.length)
            .mapToObj(i -> regression.space().position(places[i]).times(weights[i] / total))
            .reduce(Vec3.ZERO, Vec3::plus);
    }

    /** The places of the sources at a sample, but for one. */
    private int[] present(int sample, Candidate excluded) {
        return accepted.stream().filter(source -> !source.equals(excluded) && source.isPresent(sample))
            .mapToInt(Candidate::place).toArray();
    }

    private double distance(Candidate first, Candidate second) {
        return regression.space().position(first.place()).distance(regression.space().position(second.place()));
    }
}
