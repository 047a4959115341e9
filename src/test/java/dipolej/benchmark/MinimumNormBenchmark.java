package dipolej.benchmark;

import dipolej.evaluate.Activity;
import dipolej.evaluate.SensorNoise;
import dipolej.evaluate.Simulation;
import dipolej.evaluate.Waveform;
import dipolej.forward.SourceGrids;
import dipolej.forward.SphereModel;
import dipolej.forward.StandardSensors;
import dipolej.inverse.minnorm.MinimumNormOptions;
import dipolej.inverse.minnorm.MinimumNormSolver;
import dipolej.io.Recordings;
import dipolej.io.fif.CovarianceFile;
import dipolej.io.fif.ForwardFile;
import dipolej.model.Recording;
import dipolej.model.RecordingRequest;
import dipolej.model.Sensors;
import dipolej.model.TimeAxis;
import dipolej.model.Vec3;
import dipolej.prepare.NoiseSource;
import dipolej.prepare.Preparation;
import dipolej.prepare.WhitenedProblem;
import dipolej.run.Run;
import dipolej.testing.SharedData;
import dipolej.testing.TestData;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** eLORETA on 306 channels and a free grid, at 200 samples and 5,000 sources and at ten times each. */
final class MinimumNormBenchmark implements Benchmark {
    private static final String PEER = """
        import sys, time, mne
        mne.set_log_level("ERROR")
        evoked = mne.read_evokeds(sys.argv[1], "Right visual", baseline=(None, 0))
        start = time.time()
        inverse = mne.minimum_norm.make_inverse_operator(evoked.info, mne.read_forward_solution(sys.argv[3]),
            mne.read_cov(sys.argv[2]), loose=1, depth=None)
        mne.minimum_norm.apply_inverse(evoked, inverse, 1 / 9, "eLORETA")
        print(f"{time.time() - start:.1f}")
        """;

    @Override
    public List<Trial> trials() {
        return List.of(new Trial("minimum-norm", 2048, meter -> measure(meter, 0.0068, 200)),
            new Trial("minimum-norm-10x-samples", 2048, meter -> measure(meter, 0.0068, 2000)),
            new Trial("minimum-norm-10x-sources", 2048, meter -> measure(meter, 0.0068 / Math.cbrt(10), 200)),
            new Trial("minimum-norm-against-mne", 2048, MinimumNormBenchmark::againstPeer));
    }

    private static void measure(Meter meter, double spacing, int samples) {
        Run run = meter.run();
        Sensors helmet = StandardSensors.helmet();
        SphereModel head = SphereModel.fit(helmet);
        SensorNoise noise = SensorNoise.white(helmet, run);
        WhitenedProblem problem = Simulation.of(head, new TimeAxis(0, 200, samples),
                List.of(Activity.dipole(TestData.FIRST_SOURCE, Vec3.UNIT_Y, Waveform.sine(10))), run)
            .atSnr(1, noise, run).problem(head.leadField(SourceGrids.filling(head, spacing), run), noise, run.random(0),
                run);
        int peak = meter.time(() -> new MinimumNormSolver(MinimumNormOptions.DEFAULT).solve(problem, run).amplitude()
            .peak().source());
        meter.note("%d sources x %d samples; peak %.1f mm off", problem.sources().size(), samples,
            1000 * problem.sources().position(peak).distance(TestData.FIRST_SOURCE));
    }

    private static void againstPeer(Meter meter) {
        Path[] files = Stream.of("audvis-ave.fif.gz", "audvis-cov.fif", "cortex5124-grad-fwd.fif")
            .map(name -> SharedData.file("sample/" + name)).toArray(Path[]::new);
        Run run = meter.run();
        Recording recording = Recordings.read(files[0], RecordingRequest.of("Right visual"), run);
        meter.time(() -> new MinimumNormSolver(MinimumNormOptions.DEFAULT.withSnr(3)).solve(
            Preparation.DEFAULT.withNoise(new NoiseSource.Given(CovarianceFile.read(files[1])))
                .problem(recording, ForwardFile.read(files[2]).leadField(), run), run));
        meter.note("5124 free sources x 421 samples, with reading and whitening");
        meter.python("-c", PEER, files[0].toString(), files[1].toString(), files[2].toString())
            .ifPresent(seconds -> meter.note("MNE-Python %s s", seconds));
    }
}
