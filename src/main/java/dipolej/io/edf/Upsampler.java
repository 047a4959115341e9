package dipolej.io.edf;

/** Brings a slower signal to the file's fastest rate, with a windowed sinc that keeps the band that it has. */
final class Upsampler {
    /** The samples on each side that an interpolated one depends on. */
    static final int REACH = 8;

    private Upsampler() {
    }

    /** The value at a fractional index; beyond its ends the signal stays as it is there. */
    static double at(float[] values, double index) {
        int below = (int) Math.floor(index);
        double fraction = index - below;
        if (fraction == 0) {
            return values[below];
        }
        double sum = 0;
        double weights = 0;
        for (int tap = 1 - REACH; tap <= REACH; tap++) {
            double distance = tap - fraction;
            double window = 1 - distance * distance / (REACH * REACH);
            // The sine of the sinc differs only in sign from tap to tap, and its size cancels below.
            double weight = (tap % 2 == 0 ? 1 : -1) * window * window * window / distance;
            sum += weight * values[Math.max(0, Math.min(values.length - 1, below + tap))];
            weights += weight;
        }
        return sum / weights;
    }
}
