package dipolej.benchmark;

import dipolej.benchmark.Benchmark.Trial;
import dipolej.evaluate.Activity;
import dipolej.evaluate.SensorNoise;
import dipolej.evaluate.Simulation;
import dipolej.evaluate.Waveform;
import dipolej.forward.SourceGrids;
import dipolej.forward.SphereModel;
import dipolej.forward.StandardSensors;
import dipolej.inverse.Estimate;
import dipolej.inverse.Solver;
import dipolej.model.Sensors;
import dipolej.model.TimeAxis;
import dipolej.model.Vec3;
import dipolej.prepare.WhitenedProblem;
import dipolej.run.Run;
import dipolej.testing.TestData;
import java.util.List;

/** One solver on a 10 Hz dipole under 306 channels: at a size, and at ten times its samples and its sources. */
record Scaling(String name, Solver<? extends Estimate> solver, double spacing, TimeAxis time) {
    private static final int HEAP = 2048;

    List<Trial> trials() {
        TimeAxis longer = new TimeAxis(time.start(), time.rate(), 10 * time.samples());
        return List.of(new Trial(name, HEAP, meter -> measure(meter, spacing, time)),
            new Trial(name + "-10x-samples", HEAP, meter -> measure(meter, spacing, longer)),
            new Trial(name + "-10x-sources", 2 * HEAP, meter -> measure(meter, spacing / Math.cbrt(10), time)));
    }

    private void measure(Meter meter, double step, TimeAxis axis) {
        Run run = meter.run();
        Sensors helmet = StandardSensors.helmet();
        SphereModel head = SphereModel.fit(helmet);
        SensorNoise noise = SensorNoise.white(helmet, run);
        Activity dipole = Activity.dipole(TestData.FIRST_SOURCE, Vec3.UNIT_Y, Waveform.sine(10));
        WhitenedProblem problem = Simulation.of(head, axis, List.of(dipole), run).atSnr(1, noise, run)
            .problem(head.leadField(SourceGrids.filling(head, step), run), noise, run.random(0), run);
        int peak = meter.time(() -> solver.solve(problem, run).amplitude().peak().source());
        meter.note("%d sources x %d samples; peak %.1f mm off", problem.sources().size(), axis.samples(),
            1000 * problem.sources().position(peak).distance(TestData.FIRST_SOURCE));
    }
}
