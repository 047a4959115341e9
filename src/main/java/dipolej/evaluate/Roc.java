package dipolej.evaluate;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The receiver operating characteristic of Lamus 2012 (eq. E.1): over all sources and samples, the share of active
 * ones whose estimated size passes a threshold, against the share of inactive ones that do. It is exact, and where
 * active and inactive sizes tie the curve is a straight line.
 */
public final class Roc {
    private final double[] falseAlarms;
    private final double[] detections;

    private Roc(double[] falseAlarms, double[] detections) {
        this.falseAlarms = falseAlarms;
        this.detections = detections;
    }

    /** The corners' false-alarm rates, rising from 0 to 1; NaN if no source is ever inactive. */
    public double[] falseAlarms() {
        return falseAlarms.clone();
    }

    /** The corners' detection rates, rising from 0 to 1. */
    public double[] detections() {
        return detections.clone();
    }

    /** The chance that an active source has a larger estimate than an inactive one. */
    public double area() {
        return IntStream.range(1, detections.length)
                .mapToDouble(i -> (falseAlarms[i] - falseAlarms[i - 1]) * (detections[i] + detections[i - 1]) / 2)
                .sum();
    }

    /** The most that any threshold detects with no more than this share of false alarms. */
    public double detectionAt(double falseAlarmRate) {
        return IntStream.range(0, detections.length).filter(i -> falseAlarms[i] <= falseAlarmRate)
                .mapToDouble(i -> detections[i]).max().orElse(Double.NaN);
    }

    /** Keeps the few active sizes, and only counts where the many inactive ones fall among them. */
    static final class Counter {
        private final double[] thresholds;
        private final long[] activeAt;
        private final long[] inactiveAt;
        /** Entry i counts the sizes strictly between thresholds i - 1 and i. */
        private final long[] inactiveBelow;

        Counter(double[] activeSizes) {
            thresholds = Arrays.stream(activeSizes).sorted().distinct().toArray();
            activeAt = new long[thresholds.length];
            inactiveAt = new long[thresholds.length];
            inactiveBelow = new long[thresholds.length + 1];
            for (double size : activeSizes) {
                activeAt[Arrays.binarySearch(thresholds, size)]++;
            }
        }

        void addInactive(double size) {
            int place = Arrays.binarySearch(thresholds, size);
            if (place >= 0) {
                inactiveAt[place]++;
            } else {
                inactiveBelow[-place - 1]++;
            }
        }

        Roc curve() {
            double active = (double) Arrays.stream(activeAt).sum();
            double inactive = (double) (Arrays.stream(inactiveAt).sum() + Arrays.stream(inactiveBelow).sum());
            double[] alarms = new double[2 * thresholds.length + 2];
            double[] hits = new double[alarms.length];
            for (int i = thresholds.length - 1, corner = 1; i >= -1; i--, corner += 2) {
                alarms[corner] = alarms[corner - 1] + inactiveBelow[i + 1];
                hits[corner] = hits[corner - 1];
                if (i >= 0) {
                    alarms[corner + 1] = alarms[corner] + inactiveAt[i];
                    hits[corner + 1] = hits[corner] + activeAt[i];
                }
            }
            return new Roc(Arrays.stream(alarms).map(count -> count / inactive).toArray(),
                    Arrays.stream(hits).map(count -> count / active).toArray());
        }
    }
}
