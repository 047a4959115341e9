package dipolej.display.figure;

import dipolej.model.Chart;
import dipolej.model.Quantity;
import dipolej.model.Table;
import dipolej.model.TimeAxis;
import dipolej.model.VolumeSeries;
import dipolej.run.Internal;
import dipolej.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * A result over time, at one voxel or as the mean over a region's sources.
 *
 * @param deviations the posterior standard deviation. For a region it is the voxels' mean, which is the most that
 *     the deviation of their mean can be, so the interval is on the safe side
 */
@Internal
public record TimeCourse(String where, TimeAxis time, Quantity quantity, double[] values,
        Optional<double[]> deviations) {
    /** Voxels that are 0 throughout are no sources, and stay out of the mean. */
    public static TimeCourse of(String where, VolumeSeries result, Optional<VolumeSeries> deviation, int[] voxels,
            Run run) {
        BitSet sources = new BitSet();
        double[] sums = sums(result, voxels, sources, run);
        double count = Math.max(1, sources.cardinality());
        return new TimeCourse(where, result.time(), result.quantity(), over(sums, count),
            deviation.filter(sd -> sd.time().equals(result.time()))
                .map(sd -> over(sums(sd, sources.stream().mapToObj(result.grid()::centre)
                    .flatMapToInt(place -> sd.grid().voxelAt(place).stream()).toArray(), new BitSet(), run), count)));
    }

    public Chart chart(String title) {
        double[] times = time.milliseconds();
        List<Chart.Curve> curves = new ArrayList<>();
        curves.add(times.length == 1 ? new Chart.Dots(where, times, values) : new Chart.Line(where, times, values));
        interval().ifPresent(curves::add);
        return Chart.of("time-course", "Time course of " + title, Chart.Axis.TIME, Chart.Axis.linear(quantity.label()),
            curves);
    }

    public Table table() {
        String unit = quantity.imageUnit().isEmpty() ? "" : "_" + quantity.imageUnit();
        List<Table.Column> columns = new ArrayList<>(List.of(new Table.Numbers("time_ms", time.milliseconds()),
            new Table.Numbers("value" + unit, values)));
        interval().ifPresent(band -> columns.addAll(List.of(new Table.Numbers("low" + unit, band.low()),
            new Table.Numbers("high" + unit, band.high()))));
        return new Table("time-course", columns);
    }

    private Optional<Chart.Band> interval() {
        return deviations.map(sd -> Interval95.band(time.milliseconds(), values, sd, false));
    }

    /** Notes which of the voxels are ever non-zero. */
    private static double[] sums(VolumeSeries series, int[] voxels, BitSet lit, Run run) {
        double[] sums = new double[series.time().samples()];
        for (int sample = 0; sample < sums.length; sample++) {
            run.checkpoint("Reading the time course", (double) sample / sums.length);
            float[] frame = series.frame(sample);
            for (int voxel : voxels) {
                sums[sample] += frame[voxel];
                if (frame[voxel] != 0) {
                    lit.set(voxel);
                }
            }
        }
        return sums;
    }

    private static double[] over(double[] sums, double count) {
        return Arrays.stream(sums).map(sum -> sum / count).toArray();
    }
}
