package dipolej.display.figure;

import dipolej.model.Chart;
import java.util.Arrays;

/** The 95% interval of a Gaussian posterior. */
final class Interval95 {
    private static final double DEVIATIONS = 1.959964;

    private Interval95() {
    }

    /** The interval of a magnitude stops at zero. */
    static Chart.Band band(double[] times, double[] means, double[] deviations, boolean signed) {
        double floor = signed ? Double.NEGATIVE_INFINITY : 0;
        double[] low = new double[means.length];
        double[] high = new double[means.length];
        Arrays.setAll(low, i -> Math.max(floor, means[i] - DEVIATIONS * deviations[i]));
        Arrays.setAll(high, i -> means[i] + DEVIATIONS * deviations[i]);
        return new Chart.Band("95% interval", times, low, high);
    }
}
