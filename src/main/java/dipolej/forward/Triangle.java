package dipolej.forward;

import dipolej.model.Mesh;
import dipolej.model.Vec3;
import java.util.Optional;

/** Three corners, anticlockwise when seen from outside. */
record Triangle(Vec3 a, Vec3 b, Vec3 c) {

    static Triangle of(Mesh mesh, int index) {
        return new Triangle(mesh.corner(index, 0), mesh.corner(index, 1), mesh.corner(index, 2));
    }

    Vec3 normal() {
        return b.minus(a).cross(c.minus(a)).unit();
    }

    /** The gradient of the linear function that is 1 at a corner and 0 at the other two. */
    Vec3 gradient(int corner) {
        Vec3 across = b.minus(a).cross(c.minus(a));
        return across.cross(corner(corner + 2).minus(corner(corner + 1))).times(1 / across.dot(across));
    }

    /** That function's value under a place. */
    double weight(int corner, Vec3 place) {
        return gradient(corner).dot(place.minus(corner(corner + 1)));
    }

    Vec3 corner(int index) {
        return index % 3 == 0 ? a : index % 3 == 1 ? b : c;
    }

    boolean hasCorner(Vec3 place) {
        return a.equals(place) || b.equals(place) || c.equals(place);
    }

    Vec3 closestTo(Vec3 place) {
        if (isOver(place)) {
            Vec3 normal = normal();
            return place.minus(normal.times(normal.dot(place.minus(a))));
        }
        Vec3 best = a;
        for (int side = 0; side < 3; side++) {
            Vec3 along = corner(side + 1).minus(corner(side));
            double share = along.dot(place.minus(corner(side))) / along.dot(along);
            Vec3 onSide = corner(side).plus(along.times(Math.max(0, Math.min(1, share))));
            best = onSide.distance(place) < best.distance(place) ? onSide : best;
        }
        return best;
    }

    /** Where a segment passes through, if it does. */
    Optional<Vec3> piercedBy(Vec3 from, Vec3 to) {
        Vec3 normal = normal();
        double before = normal.dot(from.minus(a));
        double after = normal.dot(to.minus(a));
        return before * after >= 0 ? Optional.empty()
            : Optional.of(from.plus(to.minus(from).times(before / (before - after)))).filter(this::isOver);
    }

    /** Whether the ray from a place straight up meets it. Two triangles never both claim their shared edge. */
    boolean isAbove(Vec3 place) {
        if (!(passesRightOf(a, b, place) ^ passesRightOf(b, c, place) ^ passesRightOf(c, a, place))) {
            return false;
        }
        Vec3 normal = normal();
        return normal.dot(a.minus(place)) * normal.z() > 0;
    }

    private boolean isOver(Vec3 place) {
        return weight(0, place) >= 0 && weight(1, place) >= 0 && weight(2, place) >= 0;
    }

    private static boolean passesRightOf(Vec3 one, Vec3 other, Vec3 place) {
        Vec3 low = one.y() < other.y() ? one : other;
        Vec3 high = one.y() < other.y() ? other : one;
        return low.y() <= place.y() && place.y() < high.y()
            && (high.x() - low.x()) * (place.y() - low.y()) > (place.x() - low.x()) * (high.y() - low.y());
    }
}
