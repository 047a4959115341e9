package dipolej.io.edf;

import dipolej.io.Units;
import dipolej.model.ChannelType;
import dipolej.model.Passband;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One signal of the header. Its physical value is {@code gain * digital + offset}.
 *
 * @param samples how many it has in each data record
 * @param position the byte at which they start within a record
 */
record Signal(String label, String unit, double gain, double offset, String filters, int samples, long position) {
    private static final Pattern CUTOFF = Pattern.compile("(?i)\\b([HL])P\\s*:\\s*(\\d+(?:[.,]\\d+)?)\\s*(k?Hz|;|$)");

    boolean isAnnotations() {
        return label.matches("(?i)[EB]DF Annotations");
    }

    ChannelType type() {
        return Units.typeOf(label, unit);
    }

    /** What its "HP:0.1Hz LP:75Hz" field and its own rate leave. */
    Passband passband(double recordSeconds) {
        Passband band = new Passband(0, samples / recordSeconds / 2);
        for (Matcher cutoff = CUTOFF.matcher(filters); cutoff.find();) {
            double hertz = Double.parseDouble(cutoff.group(2).replace(',', '.'))
                * (cutoff.group(3).equalsIgnoreCase("kHz") ? 1000 : 1);
            Passband narrowed = band.intersect(cutoff.group(1).equalsIgnoreCase("H")
                ? new Passband(hertz, Double.POSITIVE_INFINITY) : new Passband(0, hertz));
            // Writers put 0 for a filter that is off.
            band = narrowed.highpass() < narrowed.lowpass() ? narrowed : band;
        }
        return band;
    }
}
