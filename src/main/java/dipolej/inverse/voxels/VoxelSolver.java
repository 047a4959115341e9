package dipolej.inverse.voxels;

import dipolej.inverse.Solver;
import dipolej.prepare.WhitenedProblem;
import dipolej.run.Run;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds dipoles one at a time, then refits them together, and gives each one's posterior over the source space. */
public final class VoxelSolver implements Solver<VoxelEstimate> {
    private static final int MOST_FOUND = 6;
    /** The log-odds that a source must have, once its place and its envelope are paid for. */
    private static final double LEAST_EVIDENCE = 5;
    /** More for a source from a restart, whose places have not been paid for. */
    private static final double LEAST_GAIN = 10;
    private static final int LAST_SWEEPS = 2;

    private final VoxelOptions options;

    public VoxelSolver(VoxelOptions options) {
        this.options = options;
    }

    @Override
    public VoxelEstimate solve(WhitenedProblem problem, Run run) {
        Survey survey = Survey.of(problem, options, run);
        DynamicSearch search = new DynamicSearch(survey, options, run);
        Restart restart = new Restart(survey.meshes(), search, run);
        Fit fit = find(new Fit(survey.setting(), List.of()), search, restart, run);
        for (int i = 0; i < LAST_SWEEPS; i++) {
            fit = search.sweep(fit, fit.count());
        }
        boolean auto = options.count().isEmpty();
        fit = auto ? settle(fit, search, run) : search.calibrated(fit, fit.sources());
        SwitchEm.Result result = new SwitchEm(survey.noiseStep(), options, run).run(fit);
        if (auto) {
            result = new SwitchEm.Result(result.fit().withoutSilent(), result.objective(), result.stopReason());
        }
        FitReport.write(result.fit(), run);
        return new VoxelEstimate(result, options.temper());
    }

    /** Adds sources until there are as many as were asked for, or the next lacks evidence. */
    private Fit find(Fit none, DynamicSearch search, Restart restart, Run run) {
        int most = options.count().orElse(MOST_FOUND);
        Fit fit = none;
        for (int count = 1; count <= most && fit.count() == count - 1; count++) {
            run.checkpoint("Seeking source " + count, (count - 1.0) / most);
            fit = withAnother(fit, search, run).orElse(fit);
            // Still dipoles have free moments, so they say nothing of sources whose moment is known.
            if (count > 1 && options.moment().isEmpty()) {
                fit = restart.beat(fit, count, fit.count() < count ? LEAST_GAIN : 0).orElse(fit);
            }
        }
        return fit;
    }

    private Optional<Fit> withAnother(Fit fit, DynamicSearch search, Run run) {
        boolean auto = options.count().isEmpty();
        Fit more = search.withAnother(fit);
        if (auto && more.evidence(fit.count(), run) <= 0) {
            return Optional.empty();
        }
        boolean last = more.count() == options.count().orElse(0);
        more = last ? search.refine(more) : search.confine(search.refine(search.confine(more)));
        // The new source waits for its turn until the next has had a chance at what it let go.
        return auto && more.evidence(fit.count(), run) < LEAST_EVIDENCE ? Optional.empty()
            : Optional.of(search.sweep(more, fit.count()));
    }

    /** The sources that keep their evidence, weighted for all that they leave unexplained. */
    private static Fit settle(Fit found, DynamicSearch search, Run run) {
        Fit kept = prune(found, search, run);
        Fit fit = search.calibrated(kept, kept.sources());
        if (fit.count() == MOST_FOUND) {
            run.warn("count=auto stops at " + MOST_FOUND + " sources, and there may be more: give count, or a "
                + "shorter window.");
        }
        return fit.with(fit.setting().with(fit.setting().trust().weightedAs(search.strictly(fit).setting().trust())));
    }

    /** Drops the sources that later ones have made needless, weakest first. */
    private static Fit prune(Fit fit, DynamicSearch search, Run run) {
        double[] evidence = IntStream.range(0, fit.count())
            .mapToDouble(i -> search.calibrated(fit, List.of(fit.sources().get(i))).evidence(i, run)).toArray();
        return IntStream.range(0, fit.count()).boxed().filter(i -> evidence[i] < LEAST_EVIDENCE)
            .min(Comparator.comparingDouble(i -> evidence[i]))
            .map(weakest -> prune(search.sweep(fit.without(weakest), fit.count() - 1), search, run)).orElse(fit);
    }
}
