package dipolej.display.figure;

import dipolej.display.Anatomy;
import dipolej.display.Arrow;
import dipolej.display.Box;
import dipolej.display.HeadFigure;
import dipolej.display.Numerals;
import dipolej.display.Palette;
import dipolej.display.figure.Sheet.Align;
import dipolej.inverse.Estimate;
import dipolej.model.Chart;
import dipolej.model.Frame;
import dipolej.model.Scene;
import dipolej.model.SourceSeries;
import dipolej.model.Vec3;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The one-page picture of an estimate: three views at its peak, and the time course there. */
public final class Summary {
    private static final Rectangle FIRST_PANEL = new Rectangle(40, 112, 432, 432);
    private static final Rectangle COLOUR_BAR = new Rectangle(1372, 112, 18, 432);
    private static final Rectangle CHART = new Rectangle(120, 640, 1232, 230);
    private static final Color MARK = new Color(0x5eead4);
    /** Of a longer series, whose frames are computed when asked for, the chart shows this many around the peak. */
    private static final int MOST_SAMPLES = 2000;

    private Summary() {
    }

    public static byte[] png(Estimate estimate, Scene scene, String title) {
        SourceSeries series = estimate.amplitude();
        SourcePanel panel = new SourcePanel(series, scene.headToOutput());
        Sheet sheet = new Sheet(1500, 940);
        sheet.text(title, 40, 42, 28, Sheet.INK, Align.LEFT);
        sheet.text(headline(series, panel, scene), 40, 82, 18, Sheet.FAINT_INK, Align.LEFT);
        views(sheet, panel, scene, estimate);
        sheet.colourBar(COLOUR_BAR, Palette.HEAT, new Scale(0, panel.top(), false));
        sheet.textUpwards(series.quantity().label(), 1462, COLOUR_BAR.getCenterY(), 16, Sheet.INK);
        sheet.text((scene.anatomy().isPresent() ? "Slices through the peak" : "The greatest value along each line of "
            + "sight") + "; values under " + Math.round(100 * SourcePanel.FAINTEST) + "% of the peak are not coloured.",
            40, 566, 14, Sheet.FAINT_INK, Align.LEFT);
        new ChartPainter(sheet, CHART, timeCourse(estimate)).paint();
        return sheet.png();
    }

    private static String headline(SourceSeries series, SourcePanel panel, Scene scene) {
        if (series.peak().magnitude() == 0) {
            return "The estimate is zero throughout.";
        }
        return ("Peak " + Numerals.brief(panel.top()) + " " + series.quantity().imageUnit()).strip() + " at "
            + Numerals.milliseconds(series.time().at(series.peak().sample())) + ", at " + panel.peak().inMillimetres()
            + (scene.headToOutput().to() == Frame.HEAD ? " in head coordinates" : " in the MRI's coordinates");
    }

    private static void views(Sheet sheet, SourcePanel panel, Scene scene, Estimate estimate) {
        SourceSeries series = estimate.amplitude();
        HeadFigure head = HeadFigure.of(scene, series.sources().positions());
        Optional<Anatomy> anatomy = scene.anatomy().map(Anatomy::of);
        Box box = anatomy.map(Anatomy::tissue).orElseGet(head::box).union(Box.around(List.of(panel.peak())));
        List<Arrow> arrows = Arrow.of(estimate, scene.headToOutput()).stream()
            .filter(arrow -> arrow.isAt(series.time(), series.peak().sample())).toList();
        View.Side side = panel.peak().x() < box.centre().x() ? View.Side.LEFT : View.Side.RIGHT;
        List<View> views = View.three(side, FIRST_PANEL, box);
        for (int axis = 0; axis < 3; axis++) {
            View view = views.get(axis);
            sheet.fill(view.panel(), View.BACKGROUND);
            sheet.clipped(view.panel(), () -> {
                anatomy.ifPresentOrElse(mri -> panel.slice(sheet, view, mri), () -> panel.glass(sheet, view, head));
                if (series.peak().magnitude() > 0) {
                    crosshair(sheet, view.pixel(panel.peak()));
                }
                arrows(sheet, view, arrows);
            });
            view.label(sheet, anatomy.isEmpty() ? ""
                : "xyz".charAt(axis) + " = " + Math.round(1000 * panel.peak().get(axis)) + " mm");
        }
    }

    private static void crosshair(Sheet sheet, Point2D at) {
        for (int quarter = 0; quarter < 4; quarter++) {
            AffineTransform turn = AffineTransform.getQuadrantRotateInstance(quarter, at.getX(), at.getY());
            sheet.stroke(turn.createTransformedShape(
                new Line2D.Double(at.getX() + 16, at.getY(), at.getX() + 30, at.getY())), MARK, 1.5);
        }
    }

    /** Each dipole is a dot with a tail in the direction of its current. */
    private static void arrows(Sheet sheet, View view, List<Arrow> arrows) {
        double strongest = arrows.stream().mapToDouble(arrow -> arrow.moment().length()).max().orElse(0);
        for (Arrow arrow : arrows) {
            Point2D foot = view.pixel(arrow.position());
            Vec3 tip = arrow.position().plus(arrow.moment().times(strongest > 0 ? 0.025 / strongest : 0));
            sheet.stroke(new Line2D.Double(foot, view.pixel(tip)), Color.WHITE, 2);
            sheet.fill(Sheet.disc(foot, 2.5), Color.WHITE);
        }
    }

    private static Chart timeCourse(Estimate estimate) {
        SourceSeries series = estimate.amplitude();
        SourceSeries.Peak peak = series.peak();
        int count = Math.min(MOST_SAMPLES, series.time().samples());
        int from = Math.max(0, Math.min(peak.sample() - count / 2, series.time().samples() - count));
        double scale = series.quantity().imageScale();
        double[] times = series.time().slice(from, from + count).milliseconds();
        double[] values = new double[count];
        Arrays.setAll(values, i -> scale * series.scalars(from + i)[peak.source()]);
        Optional<double[]> deviations = estimate.standardDeviation().map(sd -> IntStream.range(0, count)
            .mapToDouble(i -> scale * sd.magnitudes(from + i)[peak.source()]).toArray());
        List<Chart.Curve> curves = new ArrayList<>();
        curves.add(count == 1 ? new Chart.Dots("At the peak", times, values)
            : new Chart.Line("At the peak", times, values));
        deviations.ifPresent(sd -> curves.add(Interval95.band(times, values, sd, series.components() == 1)));
        return Chart.of("summary", "", Chart.Axis.TIME, Chart.Axis.linear(series.quantity().label()), curves)
            .withMarker(Numerals.milliseconds(series.time().at(peak.sample())), times[peak.sample() - from]);
    }
}
