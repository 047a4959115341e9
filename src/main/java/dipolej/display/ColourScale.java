package dipolej.display;

import dipolej.model.Quantity;
import dipolej.run.Internal;

/** Colours from zero to a top value, the same at every sample. Values under the threshold are not coloured. */
@Internal
public record ColourScale(double threshold, double top, Quantity quantity) {
    public static final double USUAL_THRESHOLD = 0.3;
    /** The share of the scale above the threshold over which colour fades in. */
    private static final double FADE = 0.25;

    /** A value's colour over a background. */
    public int over(int background, double value) {
        return value > 0 && value >= threshold ? Palette.blend(background, Palette.HEAT.rgb(value / top),
            Math.min(1, 0.15 + excess(value) / FADE)) : background;
    }

    /** From 0 at the threshold to 1 at the top. */
    public double excess(double value) {
        return (value - threshold) / (top - threshold);
    }

    /** A value with its unit. */
    public String text(double value) {
        return (Numerals.brief(value) + " " + quantity.imageUnit()).strip();
    }

    public String statement() {
        return "Colours run from 0 to " + text(top) + " at every sample; values under " + text(threshold)
            + " are not coloured.";
    }
}
