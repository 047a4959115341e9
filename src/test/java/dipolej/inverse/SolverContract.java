package dipolej.inverse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dipolej.evaluate.Activity;
import dipolej.evaluate.SensorNoise;
import dipolej.evaluate.Simulation;
import dipolej.evaluate.Waveform;
import dipolej.forward.SourceGrids;
import dipolej.forward.SphereModel;
import dipolej.forward.StandardSensors;
import dipolej.linalg.Algebra;
import dipolej.model.Channel;
import dipolej.model.ChannelType;
import dipolej.model.LeadField;
import dipolej.model.NoiseCovariance;
import dipolej.model.Quantity;
import dipolej.model.Recording;
import dipolej.model.Sensors;
import dipolej.model.SourceSeries;
import dipolej.model.TimeAxis;
import dipolej.model.Vec3;
import dipolej.prepare.ChannelChoice;
import dipolej.prepare.Conditioning;
import dipolej.prepare.NoiseSource;
import dipolej.prepare.Preparation;
import dipolej.prepare.WhitenedProblem;
import dipolej.prepare.Window;
import dipolej.run.CancelledException;
import dipolej.run.DipoleJException;
import dipolej.run.Monitor;
import dipolej.run.Run;
import dipolej.run.RunOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every solver promises. A solver's test extends this, and inherits the checks. */
public abstract class SolverContract {
    private static final Vec3 SOURCE = Vec3.ofMillimetres(-48, 5, 70);
    private static final TimeAxis TIME = new TimeAxis(0, 250, 64);
    private static final Sensors SENSORS = sensors();
    private static final LeadField LEAD_FIELD;
    private static final NoiseCovariance NOISE;
    private static final Recording RECORDING;

    static {
        try (Run run = Run.silent()) {
            SphereModel head = SphereModel.fit(SENSORS);
            LEAD_FIELD = head.leadField(SourceGrids.filling(head, 0.016), run);
            // 20 fT, 5 fT/cm and 0.3 microvolts, at which each kind of sensor sees the dipole about as well.
            NOISE = NoiseCovariance.of(SENSORS.names(), CommonOps_DDRM.diag(SENSORS.channels().stream()
                .map(Channel::type).mapToDouble(type -> Math.pow(
                    (type == ChannelType.MAG ? 20 : type == ChannelType.GRAD ? 5 : 0.3) / type.imageScale(), 2))
                .toArray()));
            SensorNoise noise = SensorNoise.of(NOISE, run);
            Activity dipole = Activity.dipole(SOURCE, new Vec3(0, 50e-9, 0), Waveform.pulse(0.12, 0.06));
            RECORDING = Simulation.of(head, TIME, List.of(dipole), run).atSnr(1.5, noise, run)
                .recording(SENSORS, noise, run.random(0), run);
        }
    }

    /** The solver with its default options, or cheaper ones. */
    protected abstract Solver<? extends Estimate> solver();

    /** The solver for data that are this many times as large, if it has an option in physical units. */
    protected Solver<? extends Estimate> solverForDataScaledBy(double factor) {
        return solver();
    }

    /** How far, relatively, rounding errors may move the answer. */
    protected double rounding() {
        return 1e-4;
    }

    @ParameterizedTest
    @EnumSource(value = ChannelChoice.Kind.class, names = {"MEG", "EEG", "ALL"})
    void findsADipoleWith(ChannelChoice.Kind kind) {
        SourceSeries found = solve(RECORDING, preparation(kind, NOISE), RunOptions.defaults());
        assertEquals(0, found.sources().position(found.peak().source()).distance(SOURCE), 0.025);
        assertEquals(0.12, found.time().at(found.peak().sample()), 0.025);
    }

    @Test
    void scalingDataAndNoiseScalesTheAnswer() {
        int factor = 8;
        NoiseCovariance louder = NoiseCovariance.of(NOISE.channels(), NOISE.matrix().copy());
        CommonOps_DDRM.scale(factor * factor, louder.matrix());
        SourceSeries plain = solveMeg(RECORDING, RunOptions.defaults());
        try (Run run = Run.silent()) {
            SourceSeries scaled = solverForDataScaledBy(factor).solve(preparation(ChannelChoice.Kind.MEG, louder)
                .problem(changed((channel, sample) -> factor * value(channel, sample)), LEAD_FIELD, run), run)
                .amplitude();
            assertEquals(0, difference(plain, scaled, plain.quantity() == Quantity.STATISTIC ? 1 : factor), rounding());
        }
    }

    @Test
    void channelOrderAndEegReferenceDoNotMatter() {
        int last = SENSORS.size() - 1;
        List<Channel> reversed = new ArrayList<>(SENSORS.channels());
        Collections.reverse(reversed);
        Recording other = changed((channel, sample) -> value(last - channel, sample)
            - (reversed.get(channel).type() == ChannelType.EEG ? value(last - 3, sample) : 0))
            .withSensors(SENSORS.withChannels(reversed));
        Preparation both = preparation(ChannelChoice.Kind.ALL, NOISE);
        assertEquals(0, difference(solve(RECORDING, both, RunOptions.defaults()),
            solve(other, both, RunOptions.defaults()), 1), Math.min(1e-3, 10 * rounding()));
    }

    @Test
    void oneSeedGivesOneAnswerAtAnyThreadCountAndOnEitherBackEnd() {
        SourceSeries one = solveMeg(RECORDING, RunOptions.defaults().withThreads(1));
        assertEquals(0, difference(one, solveMeg(RECORDING, RunOptions.defaults().withThreads(3)), 1));
        assertEquals(0, difference(one, solveMeg(RECORDING, RunOptions.defaults().withNativeAlgebra(false)), 1),
            rounding());
    }

    @Test
    void zeroDataGiveZeroCurrent() {
        SourceSeries found = solveMeg(changed((channel, sample) -> 0), RunOptions.defaults());
        assertEquals(0, IntStream.range(0, TIME.samples()).mapToObj(found::frame).flatMapToDouble(Arrays::stream)
            .map(Math::abs).sum());
    }

    @Test
    void oneSampleIsSolvedOrRefusedByName() {
        Preparation instant = preparation(ChannelChoice.Kind.MEG, NOISE)
            .withConditioning(Conditioning.DEFAULT.withWindow(new Window(0.12, 0.12)));
        try {
            SourceSeries found = solve(RECORDING, instant, RunOptions.defaults());
            assertEquals(0, found.sources().position(found.peak().source()).distance(SOURCE), 0.03);
        } catch (DipoleJException refusal) {
            assertTrue(refusal.getMessage().contains("sample"), refusal.getMessage());
        }
    }

    @Test
    void noiseThatLacksRankIsHandled() {
        // The first channel is recorded twice.
        DMatrixRMaj matrix = NOISE.matrix().copy();
        matrix.set(0, 3, matrix.get(0, 0));
        matrix.set(3, 0, matrix.get(0, 0));
        Recording twice = changed((channel, sample) -> value(channel == 3 ? 0 : channel, sample));
        Preparation preparation = preparation(ChannelChoice.Kind.MEG, NoiseCovariance.of(NOISE.channels(), matrix));
        try (Run run = Run.silent()) {
            WhitenedProblem problem = preparation.problem(twice, LEAD_FIELD, run);
            assertEquals(preparation.channels().names(SENSORS).size() - 1, problem.channels());
            SourceSeries found = solver().solve(problem, run).amplitude();
            assertEquals(0, found.sources().position(found.peak().source()).distance(SOURCE), 0.025);
        }
    }

    @Test
    void cancellingStopsItAndNativeMemoryIsFreed() {
        long before = Algebra.nativeBytes();
        Monitor impatient = new Monitor() {
            private volatile boolean started;

            @Override
            public void progress(String stage, double fraction) {
                started = true;
            }

            @Override
            public boolean isCancelled() {
                return started;
            }
        };
        try (Run run = new Run(RunOptions.defaults(), impatient)) {
            WhitenedProblem problem = preparation(ChannelChoice.Kind.MEG, NOISE).problem(RECORDING, LEAD_FIELD, run);
            assertThrows(CancelledException.class, () -> solver().solve(problem, run));
        }
        assertEquals(before, Algebra.nativeBytes());
    }

    @Test
    void theProblemIsLeftUnchanged() {
        long before = Algebra.nativeBytes();
        try (Run run = Run.silent()) {
            WhitenedProblem problem = preparation(ChannelChoice.Kind.MEG, NOISE).problem(RECORDING, LEAD_FIELD, run);
            double[] fields = problem.fields().data.clone();
            double[] data = problem.data().data.clone();
            solver().solve(problem, run);
            assertArrayEquals(fields, problem.fields().data);
            assertArrayEquals(data, problem.data().data);
        }
        assertEquals(before, Algebra.nativeBytes());
    }

    private static Sensors sensors() {
        Sensors cap = StandardSensors.cap();
        return cap.withChannels(Stream.concat(StandardSensors.helmet(24).channels().stream(),
            IntStream.range(0, cap.size() / 2).mapToObj(i -> cap.channels().get(2 * i))).toList());
    }

    private static Preparation preparation(ChannelChoice.Kind kind, NoiseCovariance noise) {
        return new Preparation(new ChannelChoice(kind, List.of()), Conditioning.DEFAULT, new NoiseSource.Given(noise));
    }

    private SourceSeries solveMeg(Recording recording, RunOptions options) {
        return solve(recording, preparation(ChannelChoice.Kind.MEG, NOISE), options);
    }

    private SourceSeries solve(Recording recording, Preparation preparation, RunOptions options) {
        try (Run run = new Run(options, Monitor.SILENT)) {
            return solver().solve(preparation.problem(recording, LEAD_FIELD, run), run).amplitude();
        }
    }

    private static float value(int channel, int sample) {
        return RECORDING.planes().get(0)[channel * TIME.samples() + sample];
    }

    private interface Pixel {
        float at(int channel, int sample);
    }

    private static Recording changed(Pixel pixel) {
        float[] plane = new float[SENSORS.size() * TIME.samples()];
        for (int i = 0; i < plane.length; i++) {
            plane[i] = pixel.at(i / TIME.samples(), i % TIME.samples());
        }
        return RECORDING.withPlanes(TIME, List.of(plane));
    }

    /** |b / factor - a| / |a|, which is NaN and fails every comparison if a is all zero. */
    private static double difference(SourceSeries a, SourceSeries b, double factor) {
        double error = 0;
        double size = 0;
        for (int sample = 0; sample < a.time().samples(); sample++) {
            double[] first = a.frame(sample);
            double[] second = b.frame(sample);
            for (int i = 0; i < first.length; i++) {
                error += Math.pow(second[i] / factor - first[i], 2);
                size += first[i] * first[i];
            }
        }
        return Math.sqrt(error / size);
    }
}
