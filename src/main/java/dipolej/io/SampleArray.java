package dipolej.io;

import dipolej.io.binary.BinaryInput;
import dipolej.io.binary.NumberType;
import dipolej.run.Internal;
import dipolej.run.Run;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;

/**
 * A binary file that holds nothing but samples, as BrainVision and EEGLAB write beside their headers.
 *
 * @param multiplexed whether the channels take turns sample by sample, or each is stored whole
 * @param scales for each channel, the factor to its image unit
 */
@Internal
public record SampleArray(NumberType type, ByteOrder order, boolean multiplexed, double[] scales, int samples) {
    private static final int SAMPLES_AT_ONCE = 4096;

    /** Reads {@code epochs} consecutive stretches of {@code length} samples, the first starting at {@code from}. */
    public List<float[]> read(Path file, int from, int length, int epochs, Run run) {
        try (BinaryInput input = BinaryInput.open(file)) {
            return read(input, from, length, epochs, run);
        }
    }

    private List<float[]> read(BinaryInput input, int from, int length, int epochs, Run run) {
        int channels = scales.length;
        input.require(0, (long) samples * channels * type.bytes());
        List<float[]> planes = Planes.allocate(epochs, channels, length, input.file());
        for (int epoch = 0; epoch < epochs; epoch++) {
            float[] plane = planes.get(epoch);
            long first = from + (long) epoch * length;
            for (int part = 0; part < (multiplexed ? length : channels); part += multiplexed ? SAMPLES_AT_ONCE : 1) {
                run.checkpoint("Reading", (epoch + (double) part / (multiplexed ? length : channels)) / epochs);
                int at = part;
                if (multiplexed) {
                    input.readNumbers((first + at) * channels * type.bytes(),
                        Math.min(SAMPLES_AT_ONCE, length - at) * channels, type, order, (i, value) ->
                        plane[i % channels * length + at + i / channels] = (float) (value * scales[i % channels]));
                } else {
                    input.readNumbers(((long) at * samples + first) * type.bytes(), length, type, order,
                        (i, value) -> plane[at * length + i] = (float) (value * scales[at]));
                }
            }
        }
        return planes;
    }
}
