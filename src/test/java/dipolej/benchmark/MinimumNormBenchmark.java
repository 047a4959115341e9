package dipolej.benchmark;

import dipolej.inverse.minnorm.MinimumNormOptions;
import dipolej.inverse.minnorm.MinimumNormSolver;
import dipolej.io.Recordings;
import dipolej.io.fif.CovarianceFile;
import dipolej.io.fif.ForwardFile;
import dipolej.model.Recording;
import dipolej.model.RecordingRequest;
import dipolej.model.TimeAxis;
import dipolej.prepare.NoiseSource;
import dipolej.prepare.Preparation;
import dipolej.run.Run;
import dipolej.testing.SharedData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** eLORETA on 306 channels and a free grid, at 200 samples, at ten times the size, and beside MNE-Python. */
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
        List<Trial> trials = new ArrayList<>(new Scaling("minimum-norm",
            new MinimumNormSolver(MinimumNormOptions.DEFAULT), 0.0068, new TimeAxis(0, 200, 200)).trials());
        trials.add(new Trial("minimum-norm-against-mne", 2048, MinimumNormBenchmark::againstPeer));
        return trials;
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
