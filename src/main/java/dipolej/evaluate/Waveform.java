package dipolej.evaluate;

/** The strength of a source over time, at most 1. A source counts as active wherever this is not exactly zero. */
@FunctionalInterface
public interface Waveform {
    /** The strength at a time in seconds. */
    double at(double time);

    /** Always 1, as in Yao 2020. */
    static Waveform constant() {
        return time -> 1;
    }

    /** sin(2 pi f t), as in Lamus 2012 and Pirondini 2018. */
    static Waveform sine(double hertz) {
        return time -> {
            double value = Math.sin(2 * Math.PI * hertz * time);
            // Rounding must not make a zero crossing count as activity.
            return Math.abs(value) < 1e-9 ? 0 : value;
        };
    }

    /**
     * A Gaussian bump like the evoked responses of Sorrentino 2009, cut off where it falls under 1%.
     *
     * @param width the full width at half maximum, in seconds
     */
    static Waveform pulse(double peak, double width) {
        return time -> {
            double value = Math.pow(0.5, Math.pow(2 * (time - peak) / width, 2));
            return value < 0.01 ? 0 : value;
        };
    }

    /** An oscillation under a {@link #pulse}: an event confined in time and frequency, as in Bolstad 2009. */
    static Waveform burst(double hertz, double peak, double width) {
        Waveform envelope = pulse(peak, width);
        Waveform carrier = sine(hertz);
        return time -> envelope.at(time) * carrier.at(time - peak + 0.25 / hertz);
    }

    /** This waveform from the onset on, and silence before it. */
    default Waveform from(double onset) {
        return time -> time < onset - 1e-9 ? 0 : at(time);
    }
}
