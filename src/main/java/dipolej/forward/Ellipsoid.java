package dipolej.forward;

import dipolej.model.Vec3;

/** An ellipsoid along the head's axes: the outline of a scalp or a helmet. */
record Ellipsoid(Vec3 centre, Vec3 radii) {
    /** An adult's scalp in the head frame. It meets the plane of the fiducials 100 mm ahead and 73 mm to each side. */
    static final Ellipsoid TYPICAL_HEAD = new Ellipsoid(Vec3.ofMillimetres(0, 10, 48), Vec3.ofMillimetres(84, 103, 97));

    static Ellipsoid sphere(Vec3 centre, double radius) {
        return new Ellipsoid(centre, new Vec3(radius, radius, radius));
    }

    double meanRadius() {
        return (radii.x() + radii.y() + radii.z()) / 3;
    }

    /** The place in coordinates that make this the unit sphere. */
    Vec3 toUnit(Vec3 place) {
        Vec3 offset = place.minus(centre);
        return new Vec3(offset.x() / radii.x(), offset.y() / radii.y(), offset.z() / radii.z());
    }

    Vec3 fromUnit(Vec3 unit) {
        return centre.plus(new Vec3(unit.x() * radii.x(), unit.y() * radii.y(), unit.z() * radii.z()));
    }

    /** How far inside a place is, along the ray from the centre; negative outside. */
    double depth(Vec3 place) {
        double share = toUnit(place).length();
        return share == 0 ? meanRadius() : place.distance(centre) * (1 / share - 1);
    }

    Vec3 normal(Vec3 place) {
        Vec3 unit = toUnit(place);
        return new Vec3(unit.x() / radii.x(), unit.y() / radii.y(), unit.z() / radii.z()).unit();
    }

    Ellipsoid grown(double margin) {
        return new Ellipsoid(centre, radii.plus(new Vec3(margin, margin, margin)));
    }
}
