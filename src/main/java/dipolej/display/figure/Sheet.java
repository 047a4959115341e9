package dipolej.display.figure;

import dipolej.display.Letter;
import dipolej.display.Numerals;
import dipolej.display.Palette;
import dipolej.model.Vec3;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A white page to draw on. */
final class Sheet {
    static final Color INK = new Color(0x1f2430);
    static final Color FAINT_INK = new Color(0x6b7280);
    static final Color RULE = new Color(0xe3e6eb);
    /** A cluster node may have no fonts at all. Its pictures then go without words, and the job still succeeds. */
    private static final boolean HAS_FONTS = hasFonts();

    private final BufferedImage image;
    private final Graphics2D pen;

    /** Which part of a text lies at the given x. */
    enum Align {
        LEFT, CENTRE, RIGHT
    }

    Sheet(int width, int height) {
        image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        fill(new Rectangle(width, height), Color.WHITE);
    }

    static Color translucent(Color colour, double opacity) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * opacity));
    }

    static Path2D path(List<Point2D> points) {
        Path2D path = new Path2D.Double();
        path.moveTo(points.get(0).getX(), points.get(0).getY());
        points.stream().skip(1).forEach(point -> path.lineTo(point.getX(), point.getY()));
        return path;
    }

    static Shape disc(Point2D centre, double radius) {
        return new Ellipse2D.Double(centre.getX() - radius, centre.getY() - radius, 2 * radius, 2 * radius);
    }

    void fill(Shape shape, Color colour) {
        pen.setColor(colour);
        pen.fill(shape);
    }

    void stroke(Shape shape, Color colour, double width) {
        pen.setColor(colour);
        pen.setStroke(new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        pen.draw(shape);
    }

    /** Replaces each pixel of an area by a function of its place and colour. */
    void shade(Rectangle area, Shader shader) {
        int[] pixels = image.getRGB(area.x, area.y, area.width, area.height, null, 0, area.width);
        Arrays.setAll(pixels, i -> shader.rgb(i % area.width, i / area.width, pixels[i]));
        image.setRGB(area.x, area.y, area.width, area.height, pixels, 0, area.width);
    }

    /** A pixel's new colour, from its place within the area and its old colour. */
    @FunctionalInterface
    interface Shader {
        int rgb(int x, int y, int under);
    }

    void clipped(Shape area, Runnable drawing) {
        pen.setClip(area);
        drawing.run();
        pen.setClip(null);
    }

    /** Writes with the text's middle at y, and returns its width. */
    double text(String text, double x, double y, int size, Color colour, Align align) {
        if (!HAS_FONTS) {
            return 0;
        }
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, size));
        pen.setColor(colour);
        FontMetrics metrics = pen.getFontMetrics();
        double width = metrics.getStringBounds(text, pen).getWidth();
        double before = align == Align.LEFT ? 0 : align == Align.CENTRE ? width / 2 : width;
        pen.drawString(text, (float) (x - before), (float) (y + 0.36 * size));
        return width;
    }

    /** Writes upwards, centred on the point. */
    void textUpwards(String text, double x, double y, int size, Color colour) {
        AffineTransform level = pen.getTransform();
        pen.rotate(-Math.PI / 2, x, y);
        text(text, x, y, size, colour, Align.CENTRE);
        pen.setTransform(level);
    }

    void letter(Letter letter, double x, double y, Color colour) {
        double size = 15;
        stroke(path(letter.stroke(new Vec3(x, y, 0), Vec3.UNIT_X.times(size), Vec3.UNIT_Y.times(-size)).stream()
            .<Point2D>map(point -> new Point2D.Double(point.x(), point.y())).toList()), colour, 2);
    }

    /** An upright colour bar with ticks on its right. */
    void colourBar(Rectangle area, Palette palette, Scale scale) {
        shade(area, (x, y, under) -> palette.rgb(1 - y / (area.height - 1.0)));
        stroke(area, FAINT_INK, 0.6);
        for (double tick : scale.ticks()) {
            double y = area.getMaxY() - scale.share(tick) * area.height;
            stroke(new Line2D.Double(area.getMaxX(), y, area.getMaxX() + 5, y), FAINT_INK, 1);
            text(Numerals.rounded(tick, 6), area.getMaxX() + 9, y, 15, INK, Align.LEFT);
        }
    }

    BufferedImage image() {
        return image;
    }

    byte[] png() {
        return png(image);
    }

    static byte[] png(BufferedImage image) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static boolean hasFonts() {
        try {
            return new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics().getFontMetrics()
                .stringWidth("x") > 0;
        } catch (RuntimeException | LinkageError | InternalError noFonts) {
            return false;
        }
    }
}
