package dipolej.prepare;

import dipolej.linalg.Algebra;
import dipolej.model.ChannelNames;
import dipolej.model.Recording;
import dipolej.model.Sensors;
import dipolej.run.Internal;
import dipolej.run.Memory;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** A recording as the solvers see it before whitening: averaged over epochs, projected and re-referenced. */
@Internal
public final class ProjectedAverage {
    private static final int BLOCK = 4096;

    private ProjectedAverage() {
    }

    /** Of the named channels. A sample that is not a number counts as 0. */
    public static Recording of(Recording recording, List<String> channels, Run run) {
        int samples = recording.time().samples();
        Memory.require((double) Float.BYTES * channels.size() * samples, "The average", "narrow tmin and tmax");
        int[] rows = new ChannelNames(recording.sensors().names()).indicesOf(channels, "The recording");
        Sensors sensors = recording.sensors()
            .withChannels(Arrays.stream(rows).mapToObj(recording.sensors().channels()::get).toList());
        double[] scales = sensors.channels().stream().mapToDouble(channel -> channel.type().imageScale()).toArray();
        DMatrixRMaj projection = Projection.of(sensors, run);
        float[] average = new float[rows.length * samples];
        for (int from = 0; from < samples; from += BLOCK) {
            run.checkpoint("Averaging", (double) from / samples);
            int width = Math.min(BLOCK, samples - from);
            DMatrixRMaj block = new DMatrixRMaj(rows.length, width);
            for (float[] plane : recording.planes()) {
                for (int i = 0; i < block.data.length; i++) {
                    float value = plane[rows[i / width] * samples + from + i % width];
                    block.data[i] += Float.isFinite(value) ? value / scales[i / width] / recording.epochs() : 0;
                }
            }
            double[] projected = Algebra.of(run).multiply(projection, block).data;
            for (int i = 0; i < block.data.length; i++) {
                average[i / width * samples + from + i % width] = (float) (projected[i] * scales[i / width]);
            }
        }
        return Recording.ofPlanes(sensors, recording.time(), List.of(average));
    }
}
