package dipolej.io.electrodes;

import dipolej.model.Coil;
import dipolej.model.Vec3;
import dipolej.run.Internal;
import java.util.Optional;

/** Completes the axes of an MEG coil of which a file gives only one or two. */
@Internal
public final class Coils {
    private Coils() {
    }

    /** The coil whose x axis is the part of {@code along} that lies across the unit normal; empty if none does. */
    public static Optional<Coil> of(int type, Vec3 normal, Vec3 along) {
        Vec3 yAxis = normal.cross(along).unit();
        return yAxis.length() > 0.5 ? Optional.of(new Coil(type, yAxis.cross(normal), yAxis, normal))
            : Optional.empty();
    }

    /** A direction that is not the normal's, for coils that have no preferred one. */
    public static Vec3 anyAcross(Vec3 normal) {
        return Math.abs(normal.x()) < 0.5 ? Vec3.UNIT_X : Vec3.UNIT_Y;
    }
}
