package dipolej.display;

import dipolej.run.Internal;
import ij.ImagePlus;
import ij.process.LUT;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;

/** Colour scales whose lightness changes steadily, so that equal steps in value look equal, also in grey. */
@Internal
public enum Palette {
    /** Black through purple and orange to pale yellow, for magnitudes. */
    HEAT(0x000000, 0x220c4a, 0x57106e, 0x8a226a, 0xbc3754, 0xe45a31, 0xf98e09, 0xf9cb35, 0xfcffa4),
    /** Blue through white to red, for signed values. */
    SIGNED(0x10376b, 0x2f74b3, 0x8fbfdc, 0xf7f7f7, 0xf0a283, 0xc0393b, 0x6b0a20);

    private static final int LEVELS = 256;

    @SuppressWarnings("ImmutableEnumChecker") // Never written to.
    private final int[] stops;

    Palette(int... stops) {
        this.stops = stops;
    }

    /** The opaque colour at a share of the scale, which is clamped to 0 to 1. */
    public int rgb(double share) {
        double place = (share > 0 ? Math.min(1, share) : 0) * (stops.length - 1);
        int below = Math.min(stops.length - 2, (int) place);
        return blend(stops[below], stops[below + 1], place - below);
    }

    public LUT lut() {
        return lut(this::rgb);
    }

    /** From the colour at each share of the scale. */
    static LUT lut(DoubleToIntFunction colours) {
        byte[][] bands = new byte[3][LEVELS];
        for (int level = 0; level < LEVELS; level++) {
            for (int band = 0; band < 3; band++) {
                bands[band][level] = (byte) (colours.applyAsInt(level / (LEVELS - 1.0)) >> (16 - 8 * band));
            }
        }
        return new LUT(bands[0], bands[1], bands[2]);
    }

    /** The opaque colour that lies a share of the way from one to another. */
    public static int blend(int from, int to, double share) {
        int rgb = 0xff000000;
        for (int shift = 0; shift < 24; shift += 8) {
            rgb |= (int) Math.round((1 - share) * ((from >> shift) & 0xff) + share * ((to >> shift) & 0xff)) << shift;
        }
        return rgb;
    }

    /** Shows signed data on a scale that is even about zero and ignores the largest hundredth. */
    static void showSigned(ImagePlus image) {
        float[] pixels = (float[]) image.getProcessor().getPixels();
        double[] sizes = IntStream.iterate(0, i -> i >= 0 && i < pixels.length, i -> i + 1 + pixels.length / 50_000)
            .mapToDouble(i -> Math.abs(pixels[i])).filter(size -> size > 0 && Double.isFinite(size)).sorted().toArray();
        double limit = sizes.length == 0 ? 1 : sizes[(int) (0.99 * sizes.length)];
        image.setLut(SIGNED.lut());
        image.setDisplayRange(-limit, limit);
    }
}
