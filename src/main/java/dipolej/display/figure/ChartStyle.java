package dipolej.display.figure;

import dipolej.model.Chart;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The ranges and colours of a chart, however it is drawn. */
record ChartStyle(Scale x, Scale y, List<Color> colours) {
    private static final List<Color> CYCLE = Stream.of(0xc2410c, 0x1d6fb8, 0x0f9d76, 0x8e44ad, 0xd9a400, 0x3fb5d8,
        0xd6568f, 0x55606e).map(Color::new).toList();
    private static final Color CROWD = new Color(0x6c86a8);

    /** The k-th band has the colour of the k-th line. A crowd of unlabelled curves shares one quiet colour. */
    static ChartStyle of(Chart chart) {
        List<Chart.Curve> curves = chart.curves();
        boolean crowded = curves.stream().filter(curve -> curve.label().isEmpty()).count() > CYCLE.size();
        List<Color> colours = new ArrayList<>();
        int bands = 0;
        int lines = 0;
        for (Chart.Curve curve : curves) {
            if (curve instanceof Chart.Band) {
                colours.add(CYCLE.get(bands++ % CYCLE.size()));
            } else {
                colours.add(crowded && curve.label().isEmpty() ? CROWD : CYCLE.get(lines++ % CYCLE.size()));
            }
        }
        DoubleStream across = DoubleStream.concat(curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.x())),
            chart.markers().stream().mapToDouble(Chart.Marker::x));
        boolean dotted = curves.stream().anyMatch(Chart.Dots.class::isInstance);
        return new ChartStyle(Scale.covering(across, chart.x().logarithmic(), dotted ? 0.03 : 0),
            Scale.covering(curves.stream().flatMapToDouble(ChartStyle::heights), chart.y().logarithmic(), 0.08),
            colours);
    }

    boolean isInCrowd(int curve) {
        return colours.get(curve).equals(CROWD);
    }

    private static DoubleStream heights(Chart.Curve curve) {
        if (curve instanceof Chart.Band band) {
            return DoubleStream.concat(Arrays.stream(band.low()), Arrays.stream(band.high()));
        }
        return Arrays.stream(curve instanceof Chart.Line line ? line.y() : ((Chart.Dots) curve).y());
    }
}
