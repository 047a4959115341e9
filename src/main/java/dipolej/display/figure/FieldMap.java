package dipolej.display.figure;

import dipolej.display.Letter;
import dipolej.display.Palette;
import dipolej.display.figure.Sheet.Align;
import dipolej.forward.StandardMontage;
import dipolej.model.Channel;
import dipolej.model.ChannelType;
import dipolej.model.PointIndex;
import dipolej.model.Vec3;
import ij.process.FloatProcessor;
import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One type of sensor's values over the head, seen from above with the nose up, and joined by a thin-plate spline.
 * Planar gradiometers that share a place are shown as the size of their gradient, which peaks above a source.
 */
final class FieldMap {
    static final int WIDTH = 430;
    static final int HEIGHT = 420;
    private static final int RADIUS = 140;
    private static final int CONTOURS = 5;
    private static final int PIXELS_PER_NODE = 4;
    private static final int NODES = 2 * RADIUS / PIXELS_PER_NODE + 2;
    /** Keeps the spline well posed when two places nearly coincide. */
    private static final double SMOOTHING = 1e-4;
    private static final double FADE = 0.18;
    private static final int UNCOVERED = 0xeceef1;
    private static final double SAME_PLACE = 0.001;
    private static final Vec3 HEAD_CENTRE = new Vec3(0, 0, 0.04);

    private final Traces traces;
    /** The channels at each place. */
    private final List<int[]> sites;
    /** Each place within the unit disc. */
    private final List<Vec3> places;
    private final DMatrixRMaj inverse;
    /** 1 near a sensor, and 0 where the spline would only be guessing. */
    private final FloatProcessor coverage;

    private FieldMap(Traces traces, List<int[]> sites, List<Vec3> positions) {
        this.traces = traces;
        this.sites = sites;
        List<Vec3> flat = positions.stream().map(FieldMap::flattened).toList();
        double reach = Math.max(1, 1.04 * flat.stream().mapToDouble(Vec3::length).max().orElseThrow());
        places = flat.stream().map(place -> place.times(1 / reach)).toList();
        int count = places.size();
        inverse = new DMatrixRMaj(count + 1, count + 1);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                inverse.set(i, j, i == j ? SMOOTHING : kernel(places.get(i), places.get(j)));
            }
            inverse.set(i, count, 1);
            inverse.set(count, i, 1);
        }
        CommonOps_DDRM.invert(inverse);
        PointIndex index = new PointIndex(places);
        double trusted = Math.max(0.22, 1.1 * index.spacing());
        coverage = sampled(node -> Math.max(0, Math.min(1,
            1 + (trusted - node.distance(places.get(index.nearest(node)))) / FADE)));
    }

    /** Empty where fewer than three places are known. An electrode with no position is placed by its label. */
    static Optional<FieldMap> of(Traces traces) {
        List<Vec3> positions = new ArrayList<>();
        List<int[]> sites = new ArrayList<>();
        List<Channel> channels = traces.channels();
        for (int row = 0; row < channels.size(); row++) {
            Channel channel = channels.get(row);
            Optional<Vec3> position = channel.position().or(() -> StandardMontage.position(channel.name()));
            if (position.isPresent()) {
                int site = IntStream.range(0, positions.size())
                    .filter(i -> positions.get(i).distance(position.get()) < SAME_PLACE).findFirst().orElse(-1);
                if (site < 0) {
                    positions.add(position.get());
                    sites.add(new int[] {row});
                } else {
                    sites.set(site, IntStream.concat(Arrays.stream(sites.get(site)), IntStream.of(row)).toArray());
                }
            }
        }
        return sites.size() < 3 ? Optional.empty() : Optional.of(new FieldMap(traces, sites, positions));
    }

    double largest(int sample) {
        return Arrays.stream(values(sample)).map(Math::abs).max().orElseThrow();
    }

    /** Draws at an offset from the sheet's left edge, on a scale that ends at the limit. */
    void paint(Sheet sheet, int left, int sample, double limit) {
        boolean signed = traces.type() != ChannelType.GRAD;
        Palette palette = signed ? Palette.SIGNED : Palette.HEAT;
        Scale scale = new Scale(signed ? -limit : 0, limit, false);
        Rectangle square = new Rectangle(left + 40, 100, 2 * RADIUS, 2 * RADIUS);
        FloatProcessor field = interpolated(values(sample));
        sheet.shade(square, (x, y, under) -> {
            if (Math.hypot(x + 0.5 - RADIUS, y + 0.5 - RADIUS) > RADIUS) {
                return under;
            }
            double value = read(field, x, y);
            double slope = Math.hypot(read(field, x + 1, y) - value, read(field, x, y + 1) - value);
            double toContour = Math.abs(Math.IEEEremainder(value, limit / CONTOURS)) / slope;
            int colour = Palette.blend(palette.rgb(scale.share(value)), 0x404040,
                toContour < 1 ? 0.35 * (1 - toContour) : 0);
            return Palette.blend(UNCOVERED, colour, read(coverage, x, y));
        });
        Point2D centre = new Point2D.Double(square.getCenterX(), square.getCenterY());
        places.forEach(place -> sheet.fill(Sheet.disc(new Point2D.Double(centre.getX() + RADIUS * place.x(),
            centre.getY() - RADIUS * place.y()), 1.3), signed ? Sheet.INK : View.LINE));
        outline(sheet, centre);
        sheet.text(traces.name() + " (" + traces.type().imageUnit() + ")", centre.getX(), 62, 16, Sheet.INK,
            Align.CENTRE);
        sheet.colourBar(new Rectangle(square.x + square.width + 38, square.y + 20, 12, square.height - 40), palette,
            scale);
    }

    private static void outline(Sheet sheet, Point2D centre) {
        sheet.stroke(Sheet.disc(centre, RADIUS), Sheet.INK, 2);
        double top = centre.getY() - RADIUS;
        sheet.stroke(Sheet.path(List.of(new Point2D.Double(centre.getX() - 14, top), new Point2D.Double(centre.getX(),
            top - 17), new Point2D.Double(centre.getX() + 14, top))), Sheet.INK, 2);
        sheet.letter(Letter.L, centre.getX() - RADIUS - 17, centre.getY(), Sheet.INK);
        sheet.letter(Letter.R, centre.getX() + RADIUS + 17, centre.getY(), Sheet.INK);
    }

    private double[] values(int sample) {
        double[] column = traces.at(sample);
        return sites.stream().mapToDouble(rows -> traces.type() == ChannelType.GRAD
            ? Math.sqrt(Arrays.stream(rows).mapToDouble(row -> column[row] * column[row]).sum())
            : Arrays.stream(rows).mapToDouble(row -> column[row]).average().orElseThrow()).toArray();
    }

    private FloatProcessor interpolated(double[] values) {
        DMatrixRMaj weights = CommonOps_DDRM.mult(inverse,
            DMatrixRMaj.wrap(values.length + 1, 1, Arrays.copyOf(values, values.length + 1)), null);
        return sampled(node -> {
            double sum = weights.get(values.length);
            for (int site = 0; site < values.length; site++) {
                sum += weights.get(site) * kernel(node, places.get(site));
            }
            return sum;
        });
    }

    private static FloatProcessor sampled(ToDoubleFunction<Vec3> function) {
        FloatProcessor field = new FloatProcessor(NODES, NODES);
        for (int y = 0; y < NODES; y++) {
            for (int x = 0; x < NODES; x++) {
                Vec3 node = new Vec3(x * PIXELS_PER_NODE - RADIUS, RADIUS - y * PIXELS_PER_NODE, 0);
                field.setf(x, y, (float) function.applyAsDouble(node.times(1.0 / RADIUS)));
            }
        }
        return field;
    }

    private static double read(FloatProcessor field, double x, double y) {
        return field.getInterpolatedValue(x / PIXELS_PER_NODE, y / PIXELS_PER_NODE);
    }

    private static double kernel(Vec3 a, Vec3 b) {
        Vec3 gap = a.minus(b);
        double square = gap.dot(gap);
        return square == 0 ? 0 : square * Math.log(square) / 2;
    }

    /** The azimuthal equidistant projection, with the head's equator at radius 1. */
    private static Vec3 flattened(Vec3 position) {
        Vec3 arm = position.minus(HEAD_CENTRE).unit();
        return new Vec3(arm.x(), arm.y(), 0).unit().times(Math.acos(arm.z()) / (Math.PI / 2));
    }
}
