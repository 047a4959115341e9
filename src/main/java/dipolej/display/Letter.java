package dipolej.display;

import dipolej.model.Affine;
import dipolej.model.Vec3;
import dipolej.run.Internal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The letters that mark the sides of the head, each one stroke, so that they need no font and can stand in 3D. */
@Internal
public enum Letter {
    L(-1, 0, "04 00 20"),
    R(1, 0, "00 04 14 23 12 02 20"),
    A(1, 1, "00 14 20"),
    P(-1, 1, "00 04 14 23 12 02");

    private final int sign;
    private final int axis;
    /** Points on a lattice 2 wide and 4 high. */
    private final String stroke;

    Letter(int sign, int axis, String stroke) {
        this.sign = sign;
        this.axis = axis;
        this.stroke = stroke;
    }

    /** The side that the letter names. */
    public Vec3 direction() {
        return Affine.IDENTITY.column(axis).times(sign);
    }

    /** The stroke's points, with the letter's centre and the vectors of its height and of a width as large. */
    public List<Vec3> stroke(Vec3 centre, Vec3 right, Vec3 up) {
        Stream<double[]> points = Pattern.compile(" ").splitAsStream(stroke)
            .map(point -> new double[] {point.charAt(0) - '0', point.charAt(1) - '0'});
        Stream<double[]> bar = this == A ? Stream.of(new double[] {1.7, 1.2}, new double[] {0.3, 1.2}) : Stream.of();
        return Stream.concat(points, bar)
            .map(point -> centre.plus(right.times((point[0] - 1) / 3)).plus(up.times(point[1] / 4 - 0.5))).toList();
    }
}
