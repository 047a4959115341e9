package dipolej.display.viewer;

import dipolej.display.Arrow;
import dipolej.forward.Icosphere;
import dipolej.model.Affine;
import dipolej.model.Channel;
import dipolej.model.Mesh;
import dipolej.model.Sensors;
import dipolej.model.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Things to draw in 3D, as lists of triangle corners or of line ends. */
final class Shapes {
    private static final int SIDES = 10;
    private static final double SHAFT_RADIUS = 0.0011;
    private static final double COIL_RADIUS = 0.006;
    private static final double ELECTRODE_RADIUS = 0.002;

    private Shapes() {
    }

    static List<Vec3> corners(Mesh mesh) {
        return Arrays.stream(mesh.triangles()).mapToObj(mesh.vertices()::get).toList();
    }

    /** An arrow that starts at the foot. */
    static List<Vec3> arrow(Vec3 foot, Vec3 extent) {
        Vec3 neck = foot.plus(extent.times(0.7));
        List<Vec3> corners = new ArrayList<>(corners(Icosphere.of(foot, 1.6 * SHAFT_RADIUS, 1)));
        corners.addAll(cone(foot, SHAFT_RADIUS, neck, SHAFT_RADIUS));
        corners.addAll(cone(neck, 2.6 * SHAFT_RADIUS, foot.plus(extent), 0));
        return corners;
    }

    /** A ring for each coil and a cross for each electrode, as line ends in the head frame. */
    static List<Vec3> sensors(Sensors sensors) {
        List<Vec3> ends = new ArrayList<>();
        for (Channel channel : sensors.channels()) {
            channel.position().filter(place -> channel.type().isData()).ifPresent(place -> ends.addAll(channel.coil()
                .map(coil -> joined(ring(place, coil.normal(), COIL_RADIUS)))
                .orElseGet(() -> cross(place))));
        }
        return ends;
    }

    /** The steps that each lasting source takes from one sample to the next. */
    static List<Vec3> paths(List<Arrow> dipoles) {
        return dipoles.stream().filter(arrow -> arrow.source() > 0).sorted(Comparator.comparingDouble(Arrow::time))
            .collect(Collectors.groupingBy(Arrow::source, Collectors.mapping(Arrow::position, Collectors.toList())))
            .values().stream().flatMap(places -> joined(places).stream()).toList();
    }

    /** The ends of the lines between consecutive points. */
    static List<Vec3> joined(List<Vec3> points) {
        return IntStream.range(1, points.size()).filter(i -> !points.get(i).equals(points.get(i - 1))).boxed()
            .flatMap(i -> Stream.of(points.get(i - 1), points.get(i))).toList();
    }

    private static List<Vec3> cross(Vec3 centre) {
        return IntStream.range(0, 6).mapToObj(end -> centre.plus(
            Affine.IDENTITY.column(end / 2).times(end % 2 == 0 ? ELECTRODE_RADIUS : -ELECTRODE_RADIUS))).toList();
    }

    private static List<Vec3> cone(Vec3 from, double fromRadius, Vec3 to, double toRadius) {
        List<Vec3> base = ring(from, to.minus(from), fromRadius);
        List<Vec3> top = ring(to, to.minus(from), toRadius);
        return IntStream.range(0, SIDES).boxed().flatMap(i -> Stream.of(base.get(i), base.get(i + 1), top.get(i),
            top.get(i), base.get(i + 1), top.get(i + 1))).toList();
    }

    /** A closed ring about an axis. */
    private static List<Vec3> ring(Vec3 centre, Vec3 axis, double radius) {
        Vec3 along = axis.unit();
        Vec3 first = along.cross(Math.abs(along.x()) < 0.7 ? Vec3.UNIT_X : Vec3.UNIT_Y).unit().times(radius);
        Vec3 second = along.cross(first);
        return IntStream.rangeClosed(0, SIDES).mapToDouble(i -> 2 * Math.PI * i / SIDES)
            .mapToObj(angle -> centre.plus(first.times(Math.cos(angle))).plus(second.times(Math.sin(angle)))).toList();
    }
}
