package dipolej.forward;

import dipolej.model.Channel;
import dipolej.model.Vec3;
import dipolej.run.DipoleJException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The geometry of one kind of MEG sensor, as a quadrature over its pickup loops. A sensor reads the weighted sum of
 * the field's normal component at these points, which lie in the coil's own frame.
 *
 * @param gap how close the sensor can come to the scalp, in metres
 */
record CoilType(List<Point> points, double gap) {
    private static final double DEWAR_GAP = 0.018;
    private static final double INFANT_DEWAR_GAP = 0.007;
    private static final double ON_SCALP_GAP = 0.003;
    /** The two-point Gauss rule samples a span this far, as a share of its length, on each side of the middle. */
    private static final double GAUSS_OFFSET = 0.5 / Math.sqrt(3);
    /** By FIF coil type, with the makers' dimensions in mm. */
    private static final Map<Integer, CoilType> KNOWN = new TreeMap<>();

    record Point(Vec3 place, double weight) {
    }

    static {
        // Neuromag-122, Vectorview and TRIUX. The newer chips sit 0.3 mm behind the position that the file gives.
        define(planar(rectangle(9.82, 26.6), 16.55), DEWAR_GAP, 2);
        define(moved(planar(rectangle(8.485, 23.25), 16.68), 0, 0.3), DEWAR_GAP, 3011, 3012, 3013, 3014, 3015);
        define(moved(rectangle(25.8, 25.8), 0, 0.3), DEWAR_GAP, 3021, 3022, 3023);
        define(moved(rectangle(21, 21), 0, 0.3), DEWAR_GAP, 3024);
        define(moved(rectangle(28, 28), 0, 0.3), DEWAR_GAP, 3025);
        // 4D Magnes
        define(disc(23), DEWAR_GAP, 4001);
        define(axial(disc(18), 50), DEWAR_GAP, 4002);
        define(disc(30), DEWAR_GAP, 4003);
        define(axial(disc(80), 135), DEWAR_GAP, 4004);
        define(sideBySide(disc(80), 135), DEWAR_GAP, 4005);
        // CTF
        define(axial(disc(18), 50), DEWAR_GAP, 5001);
        define(disc(16), DEWAR_GAP, 5002);
        define(axial(disc(34.4), 78.6), DEWAR_GAP, 5003);
        define(sideBySide(disc(34.4), 78.6), DEWAR_GAP, 5004);
        // KIT, Yokogawa and Ricoh
        define(axial(disc(15.5), 50), DEWAR_GAP, 6001);
        define(disc(15.5), DEWAR_GAP, 6002);
        // BabySQUID, BabyMEG and Artemis 123
        define(axial(disc(6), 50), INFANT_DEWAR_GAP, 7001);
        define(disc(10), INFANT_DEWAR_GAP, 7002);
        define(disc(20), INFANT_DEWAR_GAP, 7003, 7004);
        define(axial(disc(14.86), 57.4), INFANT_DEWAR_GAP, 7501);
        // KRISS and Compumedics
        define(axial(disc(20), 50), DEWAR_GAP, 9001);
        define(axial(disc(20.5), 50), DEWAR_GAP, 9101);
        // A point, and the QuSpin, FieldLine and Kernel OPMs, whose cells of 3 mm or less act as points.
        define(List.of(new Point(Vec3.ZERO, 1)), ON_SCALP_GAP, 2000, 8001, 8002, 8003, 8101, 8201);
    }

    static CoilType of(Channel channel) {
        int code = channel.coil().orElseThrow(() -> new DipoleJException("MEG channel " + channel.name()
            + " has no coil type or orientation: give them in the sensor table, or list it in bads.")).type();
        if (!KNOWN.containsKey(code)) {
            throw new DipoleJException("Channel " + channel.name() + " has coil type " + code + ", whose geometry "
                + "DipoleJ does not know: list it in bads or give a ready lead field as forward; the known types are "
                + KNOWN.keySet().stream().map(String::valueOf).collect(Collectors.joining(", ")) + ".");
        }
        return KNOWN.get(code);
    }

    private static void define(List<Point> points, double gap, int... codes) {
        Arrays.stream(codes).forEach(code -> KNOWN.put(code, new CoilType(points, gap)));
    }

    private static List<Point> rectangle(double width, double height) {
        return corners(GAUSS_OFFSET * width, GAUSS_OFFSET * height);
    }

    /** Four points with the second moments of the disc. */
    private static List<Point> disc(double diameter) {
        return corners(diameter / 4, diameter / 4);
    }

    private static List<Point> corners(double x, double y) {
        return IntStream.range(0, 4)
            .mapToObj(i -> new Point(Vec3.ofMillimetres(i < 2 ? x : -x, i % 2 == 0 ? y : -y, 0), 0.25)).toList();
    }

    private static List<Point> axial(List<Point> loop, double baseline) {
        return difference(loop, moved(loop, 0, baseline), 1);
    }

    private static List<Point> sideBySide(List<Point> loop, double baseline) {
        return difference(moved(loop, baseline / 2, 0), moved(loop, -baseline / 2, 0), 1);
    }

    /** Side by side, and calibrated in tesla per metre. */
    private static List<Point> planar(List<Point> loop, double baseline) {
        return difference(moved(loop, baseline / 2, 0), moved(loop, -baseline / 2, 0), 1000 / baseline);
    }

    private static List<Point> difference(List<Point> first, List<Point> second, double gain) {
        return Stream.concat(first.stream().map(point -> new Point(point.place, gain * point.weight)),
            second.stream().map(point -> new Point(point.place, -gain * point.weight))).toList();
    }

    private static List<Point> moved(List<Point> loop, double x, double z) {
        return loop.stream().map(point -> new Point(point.place.plus(Vec3.ofMillimetres(x, 0, z)), point.weight))
            .toList();
    }
}
