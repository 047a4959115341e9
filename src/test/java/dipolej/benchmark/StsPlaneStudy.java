package dipolej.benchmark;

import dipolej.inverse.sts.PatchOptions;
import dipolej.inverse.sts.Penalty;
import dipolej.inverse.sts.PlantedBlocks;
import dipolej.inverse.sts.SpaceTimeOptions;
import dipolej.inverse.sts.SpaceTimeSolver;
import dipolej.inverse.sts.TimeBasis;
import dipolej.inverse.sts.WindowOptions;
import dipolej.model.SourceSpace;
import dipolej.model.TimeAxis;
import dipolej.model.Vec3;
import dipolej.prepare.WhitenedProblem;
import dipolej.run.Run;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Bolstad 2009, section 3.1: three events on a plane of 397 dipoles, against the best l1 estimate. */
final class StsPlaneStudy implements Study {
    private static final int TRIALS = 10;
    private static final int RINGS = 11;
    private static final double STEP_MILLIMETRES = 5;
    /** Seven windows of 50 ms, each with about the paper's seven functions up to 40 Hz. */
    private static final TimeAxis TIME = new TimeAxis(0, 320, 64);
    private static final SpaceTimeOptions STS = SpaceTimeOptions.DEFAULT.withPatches(PatchOptions.ofRadii(0.02))
        .withWindows(WindowOptions.DEFAULT.withLength(0.05).withBandwidth(80)).withLambda(0.5);
    /** The l1 norm of the moments themselves: one dipole to a patch, and no temporal basis. */
    private static final SpaceTimeOptions L1 = SpaceTimeOptions.DEFAULT.withPatches(PatchOptions.ofRadii(0.0))
        .withWindows(WindowOptions.of(TimeBasis.IDENTITY)).withPenalty(Penalty.L1).withTolerance(1e-3);
    private static final double[] L1_LAMBDAS = {1, 0.8, 0.5, 0.2};

    @Override
    public String name() {
        return "study-sts-plane";
    }

    @Override
    public void run(Run run, PrintStream out) {
        WhitenedProblem empty = StsScenes.underHelmet(plane(), TIME, run);
        out.println("Squared error over that of estimating nothing, as the mean of " + TRIALS + " trials:\n");
        out.println("| SNR, dB | STS, lambda 0.5 | STS, lambda auto | l1, best lambda | l1, lambda 0.2 |");
        out.println("|---|---|---|---|---|");
        SpaceTimeOptions auto = SpaceTimeOptions.DEFAULT.withPatches(STS.patches()).withWindows(STS.windows());
        for (int decibels = -5; decibels <= 5; decibels += 5) {
            double[] sums = new double[4];
            for (int trial = 0; trial < TRIALS; trial++) {
                PlantedBlocks blocks = new PlantedBlocks(empty, STS, decibels, false, run.random(trial), run);
                WhitenedProblem filtered = blocks.filteredProblem(run);
                double[] l1 = Arrays.stream(L1_LAMBDAS)
                    .map(lambda -> error(blocks, filtered, L1.withLambda(lambda), run)).toArray();
                sums[0] += error(blocks, blocks.problem(), STS, run);
                sums[1] += error(blocks, blocks.problem(), auto, run);
                sums[2] += Arrays.stream(l1).min().orElseThrow();
                sums[3] += l1[l1.length - 1];
            }
            out.printf(Locale.ROOT, "| %d | %.3f | %.3f | %.3f | %.1f |%n", decibels, sums[0] / TRIALS,
                sums[1] / TRIALS, sums[2] / TRIALS, sums[3] / TRIALS);
        }
    }

    private static double error(PlantedBlocks blocks, WhitenedProblem problem, SpaceTimeOptions options, Run run) {
        return blocks.relativeError(new SpaceTimeSolver(options).solve(problem, run).amplitude());
    }

    /** A level hexagon high in the head, with its currents in the plane, where MEG sees them. */
    private static SourceSpace plane() {
        List<Vec3> places = new ArrayList<>();
        for (int row = -RINGS; row <= RINGS; row++) {
            for (int column = Math.max(-RINGS, -RINGS - row); column <= Math.min(RINGS, RINGS - row); column++) {
                places.add(Vec3.ofMillimetres(STEP_MILLIMETRES * (column + row / 2.0),
                    STEP_MILLIMETRES * row * Math.sqrt(3) / 2, 105));
            }
        }
        return SourceSpace.points(places).withNormals(Collections.nCopies(places.size(), Vec3.UNIT_Y));
    }
}
