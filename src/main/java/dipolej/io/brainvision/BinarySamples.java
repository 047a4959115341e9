package dipolej.io.brainvision;

import dipolej.io.SampleArray;
import dipolej.io.binary.NumberType;
import dipolej.run.DipoleJException;
import dipolej.run.Limits;
import dipolej.run.Run;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;

/** Samples stored as 16-bit or 32-bit integers or as floats. */
record BinarySamples(Path file, SampleArray array) implements Samples {
    private static final String SECTION = "Binary Infos";

    static Samples of(Path file, Settings header, boolean multiplexed, double[] scales) {
        NumberType type = switch (header.choice(SECTION, "BinaryFormat", "INT_16", "UINT_16", "INT_32",
                "IEEE_FLOAT_32")) {
            case "INT_16" -> NumberType.INT16;
            case "UINT_16" -> NumberType.UINT16;
            case "INT_32" -> NumberType.INT32;
            default -> NumberType.FLOAT32;
        };
        for (String key : List.of("DataOffset", "ChannelOffset", "SegmentHeaderSize", "TrailerSize")) {
            header.choice(SECTION, key, "0");
        }
        boolean bigEndian = header.choice(SECTION, "UseBigEndianOrder", "NO", "YES").equals("YES");
        long bytes = file.toFile().length();
        long bytesPerSample = (long) type.bytes() * scales.length;
        int announced = header.count(Settings.COMMON, "DataPoints");
        if (bytes == 0 || bytes % bytesPerSample != 0 || bytes / bytesPerSample < announced) {
            throw new DipoleJException(file + " is truncated, or does not hold the " + scales.length
                + " channels that its header describes: copy or export it again.");
        }
        Limits.SAMPLES.check(bytes / bytesPerSample, file.toString());
        return new BinarySamples(file, new SampleArray(type, bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
            multiplexed, scales, (int) (bytes / bytesPerSample)));
    }

    @Override
    public int count() {
        return array.samples();
    }

    @Override
    public List<float[]> read(int from, int length, int epochs, Run run) {
        return array.read(file, from, length, epochs, run);
    }
}
