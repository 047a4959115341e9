package dipolej.benchmark;

import dipolej.evaluate.SensorNoise;
import dipolej.forward.SourceGrids;
import dipolej.forward.SphereModel;
import dipolej.forward.StandardSensors;
import dipolej.inverse.voxels.Track;
import dipolej.inverse.voxels.VoxelOptions;
import dipolej.inverse.voxels.VoxelSolver;
import dipolej.model.Sensors;
import dipolej.run.Run;
import java.util.List;

/** The voxel posterior on a whole head at 5 mm, with 306 channels, 100 samples and one source, EM included. */
final class VoxelBenchmark implements Benchmark {
    private static final int HEAP = 1024;
    private static final int SAMPLES = 100;
    private static final double SPACING = 0.005;

    @Override
    public List<Trial> trials() {
        VoxelOptions one = VoxelOptions.DEFAULT.withCount(1);
        return List.of(trial("voxels", HEAP, one, SAMPLES, SPACING),
            trial("voxels-10x-samples", HEAP, one, 10 * SAMPLES, SPACING),
            trial("voxels-10x-sources", 6 * HEAP, one, SAMPLES, SPACING / Math.cbrt(10)),
            trial("voxels-auto", HEAP, VoxelOptions.DEFAULT, SAMPLES, SPACING),
            trial("voxels-unrefined", HEAP, one.withRefine(false), SAMPLES, SPACING));
    }

    private static Trial trial(String name, int heap, VoxelOptions options, int samples, double spacing) {
        return new Trial(name, heap, meter -> {
            Run run = meter.run();
            Sensors sensors = StandardSensors.helmet();
            SphereModel head = SphereModel.fit(sensors);
            VoxelScene scene = VoxelScene.draw(head, head.leadField(SourceGrids.filling(head, spacing), run),
                SensorNoise.white(sensors, run), new VoxelScene.Habit(0.001, 0.2, 0.045), samples, 0, run);
            Track track = meter.time(() -> new VoxelSolver(options).solve(scene.problem(), run)).tracks().get(0);
            meter.note("%d voxels, %d samples", scene.problem().sources().size(), samples);
            meter.note("error %.1f mm, %.0f%% in the 95%% region", scene.meanErrorMm(track::position),
                100 * scene.coverage(track));
        });
    }
}
