package dipolej.model;

import java.util.List;
import java.util.Optional;

/** Points digitised on the scalp and face, and the landmarks that define the head frame, where known. */
public record HeadShape(List<Vec3> points, Optional<Fiducials> fiducials) {
    public static final HeadShape NONE = new HeadShape(List.of(), Optional.empty());

    /** The nasion and the two pre-auricular points. */
    public record Fiducials(Vec3 nasion, Vec3 left, Vec3 right) {
    }

    public HeadShape {
        points = List.copyOf(points);
    }
}
