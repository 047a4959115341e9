package dipolej.io.electrodes;

import dipolej.model.Vec3;
import dipolej.run.Internal;
import java.util.regex.Pattern;

/** Which way the nose points in a file's coordinates, with z up. In the head frame it points along +y. */
@Internal
public enum Axes {
    NOSE_Y(Vec3.UNIT_Y), NOSE_X(Vec3.UNIT_X), NOSE_MINUS_Y(new Vec3(0, -1, 0)), NOSE_MINUS_X(new Vec3(-1, 0, 0));

    private static final Pattern NOSE_ALONG_X = Pattern.compile("(?i)(ctf|4d|bti|als|eeglab|kit|yokogawa|ricoh).*");

    private final double cosine;
    private final double sine;

    Axes(Vec3 nose) {
        cosine = nose.y();
        sine = nose.x();
    }

    /** From the name of a coordinate system or an MEG make, as BIDS and FieldTrip give it. */
    public static Axes ofSystem(String name) {
        return NOSE_ALONG_X.matcher(name).matches() ? NOSE_X : NOSE_Y;
    }

    /** The unit vector of BESA and BrainVision: theta from the vertex and phi from the right ear, in degrees. */
    public static Vec3 spherical(double theta, double phi) {
        double level = Math.sin(Math.toRadians(theta));
        return new Vec3(level * Math.cos(Math.toRadians(phi)), level * Math.sin(Math.toRadians(phi)),
            Math.cos(Math.toRadians(theta)));
    }

    /** The unit vector of EEGLAB's map: degrees clockwise from the nose, and a radius that is 0.5 at the ears. */
    public static Vec3 polar(double theta, double radius) {
        return spherical(180 * radius, 90 - theta);
    }

    /** A position or a direction, turned to the head frame's axes. */
    public Vec3 toHead(Vec3 v) {
        return new Vec3(cosine * v.x() - sine * v.y(), sine * v.x() + cosine * v.y(), v.z());
    }
}
