package dipolej.display.figure;

import dipolej.display.ColourScale;
import dipolej.display.Exhibit;
import dipolej.display.Numerals;
import dipolej.display.figure.Sheet.Align;
import dipolej.run.Internal;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.function.IntFunction;

/** Pictures of single frames, each under a strip that states its time, threshold and colour scale. */
@Internal
public final class FramePictures {
    private static final int STRIP_HEIGHT = 64;
    private static final int BAR_WIDTH = 240;
    private static final int PANEL = 320;

    private FramePictures() {
    }

    public static BufferedImage strip(int width, double time, ColourScale scale) {
        Sheet sheet = new Sheet(width, STRIP_HEIGHT);
        strip(sheet, width, time, scale);
        return sheet.image();
    }

    public static BufferedImage underStrip(BufferedImage picture, double time, ColourScale scale) {
        int width = picture.getWidth();
        Sheet sheet = new Sheet(width, STRIP_HEIGHT + picture.getHeight());
        strip(sheet, width, time, scale);
        sheet.shade(new Rectangle(0, STRIP_HEIGHT, width, picture.getHeight()), (x, y, under) -> picture.getRGB(x, y));
        return sheet.image();
    }

    /** For each sample, the three flat views that stand in for the 3D Viewer. */
    public static IntFunction<BufferedImage> flat(Exhibit exhibit, ColourScale scale) {
        SourcePanel panel = new SourcePanel(exhibit, scale);
        int width = 3 * PANEL + 2 * View.GAP;
        return sample -> {
            Sheet sheet = new Sheet(width, STRIP_HEIGHT + PANEL);
            sheet.fill(new Rectangle(width, STRIP_HEIGHT + PANEL), Color.BLACK);
            strip(sheet, width, exhibit.volume().time().at(sample), scale);
            panel.paint(sheet, new Rectangle(0, STRIP_HEIGHT, PANEL, PANEL), sample);
            return sheet.image();
        };
    }

    public static byte[] png(BufferedImage picture) {
        return Sheet.png(picture);
    }

    private static void strip(Sheet sheet, int width, double time, ColourScale scale) {
        sheet.fill(new Rectangle(width, STRIP_HEIGHT), View.BACKGROUND);
        sheet.text(Numerals.milliseconds(time), 18, 22, 22, Color.WHITE, Align.LEFT);
        sheet.text(scale.quantity().label() + ", shown from " + Numerals.brief(scale.threshold()), 18, 48, 14,
            View.LINE, Align.LEFT);
        Rectangle bar = new Rectangle(Math.max(0, width - BAR_WIDTH - 24), 16, Math.min(width, BAR_WIDTH), 16);
        sheet.shade(bar, (x, y, under) -> scale.over(View.HEAD.getRGB(), scale.top() * x / (bar.width - 1)));
        sheet.stroke(bar, Sheet.FAINT_INK, 0.8);
        sheet.text("0", bar.x, 48, 14, View.LINE, Align.CENTRE);
        sheet.text(scale.text(scale.top()), bar.getMaxX(), 48, 14, View.LINE, Align.RIGHT);
    }
}
