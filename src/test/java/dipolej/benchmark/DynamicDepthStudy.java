package dipolej.benchmark;

import dipolej.evaluate.Activity;
import dipolej.evaluate.SensorNoise;
import dipolej.evaluate.Simulation;
import dipolej.evaluate.Waveform;
import dipolej.forward.SourceGrids;
import dipolej.forward.SphereModel;
import dipolej.forward.StandardSensors;
import dipolej.inverse.dynamic.DynamicSolver;
import dipolej.model.LeadField;
import dipolej.model.Sensors;
import dipolej.model.SourceSeries;
import dipolej.model.TimeAxis;
import dipolej.model.Vec3;
import dipolej.run.Run;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** How far the peak lies from a lone dipole between the voxels of the default grid, by the dipole's depth. */
final class DynamicDepthStudy implements Study {
    private static final TimeAxis TIME = new TimeAxis(0.06, 200, 17);
    private static final double[] RADII = {0.070, 0.062, 0.054, 0.046, 0.038};

    @Override
    public String name() {
        return "study-dynamic-depth";
    }

    @Override
    public void run(Run run, PrintStream out) {
        out.println("Error in mm at an amplitude SNR of 1.5, by the dipole's distance from the head's centre\n");
        out.println("| Sensors | depth | 70 mm | 62 mm | 54 mm | 46 mm | 38 mm |\n|---|---|---|---|---|---|---|");
        rows("MEG", StandardSensors.helmet(50), run, out);
        rows("EEG", StandardSensors.cap(), run, out);
    }

    private static void rows(String name, Sensors sensors, Run run, PrintStream out) {
        SphereModel head = SphereModel.fit(sensors);
        SensorNoise noise = SensorNoise.white(sensors, run);
        LeadField grid = head.leadField(SourceGrids.filling(head, 0.010), run);
        for (int depth = 0; depth <= 1; depth++) {
            DynamicSolver solver = DynamicMethods.solver(DynamicMethods.defaults().depth(depth));
            out.printf(Locale.ROOT, "| %s | %d |", name, depth);
            for (int i = 0; i < RADII.length; i++) {
                SplittableRandom random = run.random(i);
                Vec3 outwards = new Vec3(random.nextGaussian(), random.nextGaussian(), Math.abs(random.nextGaussian()))
                    .unit();
                Vec3 place = head.centre().plus(outwards.times(RADII[i]));
                Activity dipole = Activity.dipole(place, outwards.cross(Vec3.UNIT_Y), Waveform.pulse(0.1, 0.05));
                SourceSeries found = solver.solve(Simulation.of(head, TIME, List.of(dipole), run)
                    .atSnr(1.5, noise, run).problem(grid, noise, random, run), run).amplitude();
                out.printf(Locale.ROOT, " %.0f |",
                    1000 * found.sources().position(found.peak().source()).distance(place));
            }
            out.println();
        }
    }
}
