package dipolej.testing;

import dipolej.evaluate.Activity;
import dipolej.evaluate.SensorNoise;
import dipolej.evaluate.Simulation;
import dipolej.evaluate.Waveform;
import dipolej.forward.SphereModel;
import dipolej.forward.StandardSensors;
import dipolej.model.Recording;
import dipolej.model.Sensors;
import dipolej.model.TimeAxis;
import dipolej.model.Vec3;
import dipolej.run.Run;
import java.nio.file.Path;
import java.util.List;

/** The recordings in {@code test-data}, which DipoleJ simulated. */
public final class TestData {
    public static final Path DEMO = Path.of("test-data", "demo-ave.fif");
    /** The demo's stronger source, which peaks at 100 ms. */
    public static final Vec3 FIRST_SOURCE = Vec3.ofMillimetres(-52, 8, 62);
    /** The weaker one, at 180 ms. */
    public static final Vec3 SECOND_SOURCE = Vec3.ofMillimetres(22, -50, 68);

    private TestData() {
    }

    /** The demo recording, simulated afresh. */
    public static Recording simulateDemo(Run run) {
        Sensors helmet = StandardSensors.helmet();
        SensorNoise noise = SensorNoise.white(helmet, run);
        List<Activity> sources = List.of(
            Activity.dipole(FIRST_SOURCE, new Vec3(10e-9, 25e-9, 30e-9), Waveform.pulse(0.100, 0.050)),
            Activity.dipole(SECOND_SOURCE, new Vec3(24e-9, 10e-9, 0), Waveform.pulse(0.180, 0.060)));
        return Simulation.of(SphereModel.fit(helmet), new TimeAxis(-0.2, 200, 101), sources, run)
            .recording(helmet, noise, run.random(0), run).withCondition("Two sources");
    }
}
