package dipolej.forward;

import dipolej.model.Vec3;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The curve that a tape measure follows over a scalp through three landmarks, in the plane that they span. */
final class ScalpArc {
    private static final int STEPS = 100;

    private final Ellipsoid scalp;
    /** The arc is a circle once the scalp is stretched to the unit sphere. */
    private final Vec3 circleCentre;
    private final Vec3 start;
    private final Vec3 quarterTurn;
    private final double[] angles;

    ScalpArc(Ellipsoid scalp, Vec3 from, Vec3 through, Vec3 to) {
        this.scalp = scalp;
        Vec3 first = scalp.toUnit(from);
        Vec3 axis = scalp.toUnit(through).minus(first).cross(scalp.toUnit(to).minus(first)).unit();
        circleCentre = axis.times(axis.dot(first));
        start = first.minus(circleCentre);
        quarterTurn = axis.cross(start);
        angles = new double[] {0, angleOf(through), angleOf(to)};
    }

    /** The point at this share of the length of the whole arc. */
    Vec3 along(double share) {
        return between(0, angles[2], share);
    }

    /** The same, but with the middle landmark at one half, whether or not the two parts are equally long. */
    Vec3 alongHalves(double share) {
        return share <= 0.5 ? between(0, angles[1], 2 * share) : between(angles[1], angles[2], 2 * share - 1);
    }

    private Vec3 between(double from, double to, double share) {
        double step = (to - from) / STEPS;
        double[] lengths = IntStream.range(0, STEPS)
            .mapToDouble(i -> at(from + i * step).distance(at(from + (i + 1) * step))).toArray();
        double left = share * Arrays.stream(lengths).sum();
        int i = 0;
        while (i < STEPS - 1 && left > lengths[i]) {
            left -= lengths[i++];
        }
        return at(from + (i + left / lengths[i]) * step);
    }

    private Vec3 at(double angle) {
        return scalp.fromUnit(circleCentre.plus(start.times(Math.cos(angle))).plus(quarterTurn.times(Math.sin(angle))));
    }

    private double angleOf(Vec3 place) {
        Vec3 offset = scalp.toUnit(place).minus(circleCentre);
        double angle = Math.atan2(offset.dot(quarterTurn), offset.dot(start));
        return angle < 0 ? angle + 2 * Math.PI : angle;
    }
}
