package dipolej.display.figure;

import dipolej.display.Palette;
import dipolej.model.Chart;
import dipolej.run.Internal;
import ij.gui.Plot;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;

/** Charts as ImageJ plots, whose values can be listed and saved, and as pictures. */
@Internal
public final class Charts {
    private Charts() {
    }

    public static byte[] png(Chart chart) {
        Sheet sheet = new Sheet(1200, 640);
        sheet.text(chart.title(), 40, 38, 24, Sheet.INK, Sheet.Align.LEFT);
        new ChartPainter(sheet, new Rectangle(120, 105, 1030, 455), chart).paint();
        return sheet.png();
    }

    public static Plot toPlot(Chart chart) {
        ChartStyle style = ChartStyle.of(chart);
        Plot plot = new Plot(chart.title(), chart.x().label(), chart.y().label());
        plot.setAxisXLog(chart.x().logarithmic());
        plot.setAxisYLog(chart.y().logarithmic());
        plot.setLimits(style.x().low(), style.x().high(), style.y().low(), style.y().high());
        List<String> labels = new ArrayList<>();
        for (int i = 0; i < chart.curves().size(); i++) {
            Chart.Curve curve = chart.curves().get(i);
            add(plot, curve, style.colours().get(i), style.isInCrowd(i) ? 1 : 2);
            labels.add(curve.label().replaceAll("\\s", " "));
            if (curve instanceof Chart.Band) {
                labels.add("");
            }
        }
        plot.setLineWidth(1);
        plot.setColor(Sheet.FAINT_INK);
        for (Chart.Marker marker : chart.markers()) {
            plot.drawLine(marker.x(), style.y().low(), marker.x(), style.y().high());
            plot.addLabel(Math.min(0.85, style.x().share(marker.x()) + 0.01), 0.07, marker.label());
        }
        if (labels.stream().anyMatch(label -> !label.isEmpty())) {
            plot.setColor(Sheet.INK);
            plot.addLegend(String.join("\n", labels));
        }
        return plot;
    }

    /** An ImageJ plot cannot shade between two curves, so a band is its two edges. */
    private static void add(Plot plot, Chart.Curve curve, Color colour, int width) {
        plot.setColor(colour, colour);
        plot.setLineWidth(width);
        if (curve instanceof Chart.Line line) {
            plot.add("line", line.x(), line.y());
        } else if (curve instanceof Chart.Dots dots) {
            plot.setLineWidth(1);
            plot.add("circle", dots.x(), dots.y());
        } else if (curve instanceof Chart.Band band) {
            plot.setColor(new Color(Palette.blend(colour.getRGB(), Color.WHITE.getRGB(), 0.5)));
            plot.setLineWidth(1);
            plot.add("line", band.x(), band.low());
            plot.add("line", band.x(), band.high());
        }
    }
}
