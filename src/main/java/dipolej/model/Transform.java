package dipolej.model;

/** A change of coordinate frame that knows both ends, so that transforms cannot be chained wrongly. */
public record Transform(Frame from, Frame to, Affine affine) {
    /** Leaves head coordinates as they are. */
    public static final Transform HEAD = new Transform(Frame.HEAD, Frame.HEAD, Affine.IDENTITY);

    public Vec3 point(Vec3 point) {
        return affine.point(point);
    }

    public Vec3 direction(Vec3 direction) {
        return affine.direction(direction);
    }

    public Transform inverse() {
        return new Transform(to, from, affine.inverse());
    }

    public Transform then(Transform next) {
        next.requireFrom(to);
        return new Transform(from, next.to, affine.then(next.affine));
    }

    void requireFrom(Frame frame) {
        if (frame != from) {
            throw new IllegalArgumentException("A transform from " + from + " was applied to " + frame);
        }
    }
}
