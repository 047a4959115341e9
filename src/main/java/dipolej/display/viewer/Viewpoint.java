package dipolej.display.viewer;

import dipolej.model.Affine;
import dipolej.model.Vec3;
import dipolej.run.Internal;

/** Where the camera starts. */
@Internal
public enum Viewpoint {
    /** From above, leaning towards the peak, with the left of the head on the left. */
    AUTO,
    ABOVE,
    BEHIND,
    LEFT,
    RIGHT,
    FRONT;

    /** The camera's right, up and backward axes, and the centre that it looks at. */
    Affine camera(Vec3 centre, Vec3 peak) {
        Vec3 back = switch (this) {
            case AUTO -> new Vec3(0, -0.15, 1).plus(peak.minus(centre).unit().times(0.65)).unit();
            case ABOVE -> Vec3.UNIT_Z;
            case BEHIND -> Vec3.UNIT_Y.times(-1);
            case LEFT -> Vec3.UNIT_X.times(-1);
            case RIGHT -> Vec3.UNIT_X;
            case FRONT -> Vec3.UNIT_Y;
        };
        Vec3 upwards = this == ABOVE || this == AUTO ? Vec3.UNIT_Y : Vec3.UNIT_Z;
        Vec3 right = upwards.cross(back).unit();
        return new Affine(right, back.cross(right), back, centre);
    }
}
