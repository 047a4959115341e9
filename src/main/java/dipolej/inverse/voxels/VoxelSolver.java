package dipolej.inverse.voxels;

import dipolej.inverse.Solver;
import dipolej.linalg.Matrices;
import dipolej.prepare.WhitenedProblem;
import dipolej.run.DipoleJException;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds dipoles one at a time, then refits them together, and gives each one's posterior over the source space. */
public final class VoxelSolver implements Solver<VoxelEstimate> {
    private static final int MOST_FOUND = 6;
    /** The log-odds that a source must have. It pays for the fitted wander and levels, and then is strong evidence. */
    private static final double LEAST_EVIDENCE = 10;
    private static final int LAST_SWEEPS = 2;

    private final VoxelOptions options;

    public VoxelSolver(VoxelOptions options) {
        this.options = options;
    }

    @Override
    public VoxelEstimate solve(WhitenedProblem problem, Run run) {
        DynamicSearch search = new DynamicSearch(problem, options, run);
        Fit fit = find(new Fit(setting(problem, search.typicalGain()), List.of()), search, run);
        for (int i = 0; i < LAST_SWEEPS; i++) {
            fit = search.sweep(fit, fit.count());
        }
        boolean auto = options.count().isEmpty();
        if (auto) {
            fit = prune(fit, search, run);
        }
        SwitchEm.Result result = new SwitchEm(options, run)
            .run(search.calibrated(fit, fit.sources(), auto && fit.count() < MOST_FOUND));
        FitReport.write(result.fit(), run);
        return new VoxelEstimate(result, options.temper());
    }

    private Setting setting(WhitenedProblem problem, double gain) {
        double power = Matrices.sumOfSquares(problem.data()) / problem.data().getNumElements();
        if (!(power > 0)) {
            throw new DipoleJException("The recording is zero throughout the window: check tmin, tmax and baseline.");
        }
        if (!options.moment().isEmpty() && options.moment().size() != problem.components()) {
            throw new DipoleJException(problem.components() == 1
                ? "moment must be one number with fixed orientation: give its strength in nAm, or auto."
                : "moment must be three numbers with free orientation: give x,y,z in nAm, or auto.");
        }
        MomentPrior prior = options.moment().isEmpty() ? MomentPrior.Integrated.spanning(gain, power,
            Arrays.stream(Matrices.squaredRowNorms(problem.data())).max().orElseThrow())
            : new MomentPrior.Fixed(options.moment().stream().mapToDouble(Double::doubleValue).toArray());
        Steps steps = Steps.over(problem.samples());
        return new Setting(problem, steps, prior,
            SensorNoise.uniform(options.noise() == NoiseModel.NONE ? 1 : power, problem.channels()), Trust.full(steps));
    }

    /** Adds sources until there are as many as were asked for, or the next lacks evidence. */
    private Fit find(Fit none, DynamicSearch search, Run run) {
        boolean auto = options.count().isEmpty();
        int most = options.count().orElse(MOST_FOUND);
        Fit fit = none;
        while (fit.count() < most) {
            run.checkpoint("Seeking source " + (fit.count() + 1), (double) fit.count() / most);
            Fit more = search.survey(fit);
            if (auto && evidence(more, fit.count(), run) <= 0) {
                break;
            }
            boolean last = !auto && more.count() == most;
            more = last ? search.refine(more) : search.confine(search.refine(search.confine(more)));
            if (auto && evidence(more, fit.count(), run) < LEAST_EVIDENCE) {
                break;
            }
            // The new source waits for its turn until the next has had its chance at what it let go.
            fit = search.sweep(more, fit.count());
        }
        return fit;
    }

    /** Drops the sources that later ones have made needless, weakest first. */
    private static Fit prune(Fit fit, DynamicSearch search, Run run) {
        double[] evidence = IntStream.range(0, fit.count())
            .mapToDouble(i -> evidence(search.calibrated(fit, List.of(fit.sources().get(i)), false), i, run)).toArray();
        return IntStream.range(0, fit.count()).boxed().filter(i -> evidence[i] < LEAST_EVIDENCE)
            .min(Comparator.comparingDouble(i -> evidence[i]))
            .map(weakest -> prune(search.sweep(fit.without(weakest), fit.count() - 1), search, run)).orElse(fit);
    }

    private static double evidence(Fit fit, int index, Run run) {
        return fit.sources().get(index).evidence(fit.without(index).residual(), fit.setting(), run);
    }
}
