package dipolej.benchmark;

import dipolej.evaluate.Activity;
import dipolej.evaluate.SensorNoise;
import dipolej.evaluate.Simulation;
import dipolej.evaluate.Truth;
import dipolej.evaluate.Waveform;
import dipolej.inverse.sts.PlantedBlocks;
import dipolej.inverse.sts.SpaceTimeEstimate;
import dipolej.inverse.sts.SpaceTimeOptions;
import dipolej.inverse.sts.SpaceTimeSolver;
import dipolej.io.fif.CovarianceFile;
import dipolej.model.LeadField;
import dipolej.model.SourceSeries;
import dipolej.model.TimeAxis;
import dipolej.model.Vec3;
import dipolej.prepare.WhitenedProblem;
import dipolej.run.Run;
import dipolej.testing.SharedData;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The defaults on three equally strong 10 mm patches at a whitened power SNR of 0.25, and on noise alone. */
final class StsPatchesStudy implements Study {
    private static final int TRIALS = 20;
    /** The first two overlap. */
    private static final double[] PEAKS = {0.06, 0.095, 0.19};
    private static final double WIDTH = 0.035;
    private static final double RADIUS = 0.01;
    private static final double NEAR = 0.025;
    private static final double APART = 0.05;
    private static final SpaceTimeSolver SOLVER = new SpaceTimeSolver(SpaceTimeOptions.DEFAULT);

    @Override
    public String name() {
        return "study-sts-patches";
    }

    @Override
    public void run(Run run, PrintStream out) {
        LeadField cortex = StsScenes.cortex();
        SensorNoise noise = SensorNoise.of(CovarianceFile.read(SharedData.file("sample/audvis-cov.fif")),
            cortex.channels().stream().filter(name -> !name.equals("MEG 2443")).toList(), run);
        List<Vec3> anywhere = run.random(0).ints(300, 0, cortex.sources().size()).distinct()
            .mapToObj(cortex.sources()::position).toList();
        Map<Vec3, Double> gains = anywhere.stream().collect(Collectors.toMap(centre -> centre,
            centre -> Simulation.of(cortex, TimeAxis.still(),
                List.of(Activity.patch(cortex.sources(), centre, RADIUS, 1, Waveform.constant())), run)
                .snr(noise, run)));
        List<Vec3> visible = anywhere.stream().sorted(Comparator.comparing(gains::get)).skip(anywhere.size() / 4)
            .toList();

        out.println("| Patches | Peaks with 80% of the energy within 25 mm | Least | Median | Events |");
        out.println("|---|---|---|---|---|");
        out.println("| The more visible three quarters | " + row(cortex, noise, visible, run));
        out.println("| Anywhere | " + row(cortex, noise, anywhere, run));

        WhitenedProblem shape = simulate(cortex, noise, anywhere, run.random(0), run)
            .problem(cortex, noise, run.random(0), run);
        for (double memory : new double[] {0, 0.9}) {
            out.printf(Locale.ROOT, "%nNoise alone, correlated %.1f between samples: events in %d of %d runs%n", memory,
                IntStream.range(0, TRIALS).filter(trial -> !SOLVER.solve(PlantedBlocks.noiseAlone(shape, memory, trial),
                    run).events().isEmpty()).count(), TRIALS);
        }
    }

    private static String row(LeadField cortex, SensorNoise noise, List<Vec3> places, Run run) {
        List<Double> shares = new ArrayList<>();
        IntSummaryStatistics events = new IntSummaryStatistics();
        for (int trial = 1; trial <= TRIALS; trial++) {
            Simulation simulation = simulate(cortex, noise, places, run.random(trial), run);
            SpaceTimeEstimate estimate = SOLVER.solve(simulation.problem(cortex, noise, run.random(-trial), run), run);
            IntStream.range(0, PEAKS.length)
                .forEach(patch -> shares.add(shareNear(estimate.amplitude(), simulation.truth(), patch)));
            events.accept(estimate.events().size());
        }
        Collections.sort(shares);
        return String.format(Locale.ROOT, "%d of %d | %.0f%% | %.0f%% | %d to %d, mean %.1f |",
            shares.stream().filter(share -> share >= 0.8).count(), shares.size(), 100 * shares.get(0),
            100 * shares.get(shares.size() / 2), events.getMin(), events.getMax(), events.getAverage());
    }

    private static Simulation simulate(LeadField cortex, SensorNoise noise, List<Vec3> places, SplittableRandom random,
            Run run) {
        List<Vec3> centres = new ArrayList<>();
        while (centres.size() < PEAKS.length) {
            Vec3 centre = places.get(random.nextInt(places.size()));
            if (centres.stream().allMatch(other -> other.distance(centre) > APART)) {
                centres.add(centre);
            }
        }
        return Simulation.of(cortex, StsScenes.TIME, IntStream.range(0, PEAKS.length).mapToObj(i ->
            Activity.patch(cortex.sources(), centres.get(i), RADIUS, 1, Waveform.pulse(PEAKS[i], WIDTH))).toList(), run)
            .atSnr(0.5, noise, run);
    }

    /** At the patch's peak, the share of the estimate's energy that is near any of the patch's sources. */
    private static double shareNear(SourceSeries estimate, Truth truth, int patch) {
        int sample = estimate.time().nearest(PEAKS[patch]);
        double[] magnitudes = estimate.magnitudes(sample);
        double near = truth.at(sample).stream().filter(current -> current.source() == patch + 1)
            .flatMapToInt(current -> Arrays.stream(estimate.sources().within(current.position(), NEAR))).distinct()
            .mapToDouble(source -> magnitudes[source] * magnitudes[source]).sum();
        return near == 0 ? 0 : near / Arrays.stream(magnitudes).map(magnitude -> magnitude * magnitude).sum();
    }
}
