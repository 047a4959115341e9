package dipolej.benchmark;

import dipolej.inverse.sts.Algorithm;
import dipolej.inverse.sts.PlantedBlocks;
import dipolej.inverse.sts.SpaceTimeEstimate;
import dipolej.inverse.sts.SpaceTimeOptions;
import dipolej.inverse.sts.SpaceTimeSolver;
import dipolej.run.Run;
import java.util.ArrayList;
import java.util.List;

/** Space-time sparse at the paper's size: the whole path, and the two solvers to one gap. */
final class StsBenchmark implements Benchmark {
    /** An easy goal, since EM needs 75,000 iterations for a gap of 1e-4 at the 0.08 of the paper's table 1. */
    private static final double LAMBDA = 0.5;
    private static final double GAP = 1e-2;

    @Override
    public List<Trial> trials() {
        List<Trial> trials = new ArrayList<>(new Scaling("sts-defaults",
            new SpaceTimeSolver(SpaceTimeOptions.DEFAULT), 0.007, StsScenes.TIME).trials());
        trials.add(new Trial("sts-path", 1024, StsBenchmark::path));
        trials.add(new Trial("sts-against-em", 1024, StsBenchmark::againstEm));
        return trials;
    }

    private static PlantedBlocks blocks(Run run) {
        return new PlantedBlocks(StsScenes.underHelmet(StsScenes.cortex().sources(), StsScenes.TIME, run),
            StsScenes.PAPER, 0, true, run.random(0), run);
    }

    private static void path(Meter meter) {
        PlantedBlocks blocks = blocks(meter.run());
        SpaceTimeEstimate estimate = meter.time(
            () -> new SpaceTimeSolver(StsScenes.PAPER).solve(blocks.problem(), meter.run()));
        meter.note("%s", blocks.size());
        meter.note("%d lambdas, the choice and the refit", estimate.path().lambdas().length);
        meter.note("%d events of 3", estimate.events().size());
    }

    private static void againstEm(Meter meter) {
        PlantedBlocks blocks = blocks(meter.run());
        // EM goes first and so warms up the code that they share; its own time is long enough to hide that.
        long start = System.nanoTime();
        PlantedBlocks.Minimum em = blocks.minimise(Algorithm.EM, LAMBDA, GAP, meter.run());
        long middle = System.nanoTime();
        PlantedBlocks.Minimum fast = blocks.minimise(Algorithm.FAST, LAMBDA, GAP, meter.run());
        double fastSeconds = (System.nanoTime() - middle) / 1e9;
        double emSeconds = (middle - start) / 1e9;
        meter.add(fastSeconds);
        meter.note("from zero to a gap of %.0e at lambda %.2f", GAP, LAMBDA);
        meter.note("EM takes %.1f s (%d iterations), %.0f times as long", emSeconds, em.iterations(),
            emSeconds / fastSeconds);
        meter.note("the objectives differ by %.0e", Math.abs(fast.objective() / em.objective() - 1));
    }
}
