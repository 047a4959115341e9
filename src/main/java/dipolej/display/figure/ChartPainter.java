package dipolej.display.figure;

import dipolej.display.Numerals;
import dipolej.display.figure.Sheet.Align;
import dipolej.model.Chart;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Draws a chart into a frame on a sheet. Labels go around the frame, and the legend above it. */
final class ChartPainter {
    private static final double BAND_OPACITY = 0.2;
    private static final int TEXT = 15;

    private final Sheet sheet;
    private final Rectangle frame;
    private final Chart chart;
    private final ChartStyle style;

    ChartPainter(Sheet sheet, Rectangle frame, Chart chart) {
        this.sheet = sheet;
        this.frame = frame;
        this.chart = chart;
        style = ChartStyle.of(chart);
    }

    void paint() {
        axes();
        sheet.clipped(frame, () -> IntStream.range(0, chart.curves().size()).boxed()
            .sorted(Comparator.comparing(curve -> !(chart.curves().get(curve) instanceof Chart.Band)))
            .forEach(this::curve));
        for (Chart.Marker marker : chart.markers()) {
            double x = x(marker.x());
            boolean late = x > frame.getCenterX();
            sheet.stroke(new Line2D.Double(x, frame.y, x, frame.getMaxY()), Sheet.FAINT_INK, 1);
            sheet.text(marker.label(), x + (late ? -7 : 7), frame.y + 8, TEXT - 1, Sheet.FAINT_INK,
                late ? Align.RIGHT : Align.LEFT);
        }
        legend();
    }

    private void axes() {
        double widest = 0;
        for (double tick : style.y().ticks()) {
            sheet.stroke(new Line2D.Double(frame.x, y(tick), frame.getMaxX(), y(tick)), Sheet.RULE, 1);
            widest = Math.max(widest,
                sheet.text(Numerals.rounded(tick, 8), frame.x - 9, y(tick), TEXT, Sheet.FAINT_INK, Align.RIGHT));
        }
        double bottom = frame.getMaxY();
        for (double tick : style.x().ticks()) {
            sheet.stroke(new Line2D.Double(x(tick), bottom, x(tick), bottom + 5), Sheet.FAINT_INK, 1);
            sheet.text(Numerals.rounded(tick, 8), x(tick), bottom + 19, TEXT, Sheet.FAINT_INK, Align.CENTRE);
        }
        sheet.stroke(new Line2D.Double(frame.x, bottom, frame.getMaxX(), bottom), Sheet.FAINT_INK, 1);
        sheet.text(chart.x().label(), frame.getCenterX(), bottom + 45, TEXT + 1, Sheet.INK, Align.CENTRE);
        sheet.textUpwards(chart.y().label(), Math.max(12, frame.x - widest - 28), frame.getCenterY(), TEXT + 1,
            Sheet.INK);
    }

    private void curve(int index) {
        Chart.Curve curve = chart.curves().get(index);
        Color colour = style.colours().get(index);
        if (curve instanceof Chart.Band band) {
            sheet.fill(shaded(band), Sheet.translucent(colour, BAND_OPACITY));
        } else if (curve instanceof Chart.Dots dots) {
            points(dots.x(), dots.y()).forEach(point -> sheet.fill(Sheet.disc(point, 3), colour));
        } else if (curve instanceof Chart.Line line) {
            sheet.stroke(broken(line), colour, style.isInCrowd(index) ? 0.6 : 2.2);
        }
    }

    /** A strip for each step whose ends are both known, so that NaN leaves a gap. */
    private Path2D shaded(Chart.Band band) {
        Path2D area = new Path2D.Double();
        for (int i = 1; i < band.x().length; i++) {
            List<Point2D> corners = points(new double[] {band.x()[i - 1], band.x()[i], band.x()[i], band.x()[i - 1]},
                new double[] {band.low()[i - 1], band.low()[i], band.high()[i], band.high()[i - 1]});
            if (corners.size() == 4) {
                area.append(Sheet.path(corners), false);
            }
        }
        return area;
    }

    /** A point alone between gaps still shows, as a dot. */
    private Path2D broken(Chart.Line line) {
        Path2D path = new Path2D.Double();
        boolean joined = false;
        for (int i = 0; i < line.x().length; i++) {
            double x = x(line.x()[i]);
            double y = y(line.y()[i]);
            boolean shown = Double.isFinite(x + y);
            if (shown && !joined) {
                path.moveTo(x, y);
            }
            if (shown) {
                path.lineTo(x, y);
            }
            joined = shown;
        }
        return path;
    }

    private void legend() {
        double x = frame.x;
        double y = frame.y - 20;
        for (int i = 0; i < chart.curves().size(); i++) {
            Chart.Curve curve = chart.curves().get(i);
            Color colour = style.colours().get(i);
            if (curve.label().isEmpty()) {
                continue;
            }
            if (curve instanceof Chart.Band) {
                sheet.fill(new Rectangle2D.Double(x, y - 6, 22, 12), Sheet.translucent(colour, BAND_OPACITY));
            } else if (curve instanceof Chart.Dots) {
                sheet.fill(Sheet.disc(new Point2D.Double(x + 14, y), 4), colour);
            } else {
                sheet.stroke(new Line2D.Double(x, y, x + 22, y), colour, 2.5);
            }
            x += 54 + sheet.text(curve.label(), x + 30, y, TEXT, Sheet.INK, Align.LEFT);
        }
    }

    private List<Point2D> points(double[] xs, double[] ys) {
        return IntStream.range(0, xs.length).<Point2D>mapToObj(i -> new Point2D.Double(x(xs[i]), y(ys[i])))
            .filter(point -> Double.isFinite(point.getX() + point.getY())).toList();
    }

    private double x(double value) {
        return frame.x + style.x().share(value) * frame.width;
    }

    private double y(double value) {
        return frame.getMaxY() - style.y().share(value) * frame.height;
    }
}
