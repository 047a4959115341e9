package dipolej.forward;

import dipolej.model.Affine;
import dipolej.model.ChannelNames;
import dipolej.model.HeadShape;
import dipolej.model.Vec3;
import dipolej.run.DipoleJException;
import dipolej.run.Internal;
import dipolej.run.Run;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Labelled electrodes in the head frame, in metres, with the fiducials if their file had them. */
@Internal
public record ElectrodeLayout(Map<String, Vec3> electrodes, Optional<HeadShape.Fiducials> fiducials) {
    private static final Set<String> NASION = Set.of("nz", "nas", "nasion", "fidnz", "na");
    private static final Set<String> LEFT = Set.of("lpa", "fidt9", "left", "leftear", "lhj");
    private static final Set<String> RIGHT = Set.of("rpa", "fidt10", "right", "rightear", "rhj");
    /** An electrode cloud this much rougher than its own radius is not on a scalp. */
    private static final double MOST_ROUGHNESS = 0.15;

    /**
     * Infers the unit from the head's size, and the axes from the fiducials or else from standard labels. Without
     * fiducials the origin stays where it is. Points that are zero or not numbers count as missing.
     *
     * @param raw the file's numbers by label, with any fiducials among them
     */
    public static ElectrodeLayout of(Map<String, Vec3> raw, String file, Run run) {
        Map<String, Vec3> points = new LinkedHashMap<>(raw);
        points.values().removeIf(point -> !point.isFinite() || point.length() == 0);
        if (points.isEmpty()) {
            throw new DipoleJException(file + " gives no electrode a position: check that it is the file you meant.");
        }
        Optional<HeadShape.Fiducials> fiducials = find(points, NASION).flatMap(nasion -> find(points, LEFT)
            .flatMap(left -> find(points, RIGHT).map(right -> new HeadShape.Fiducials(nasion, left, right))));
        double scale = metresPerUnit(List.copyOf(points.values()), file, run);
        Affine aligned = fiducials.map(landmarks -> alignment(landmarks, points.values(), file))
            .orElse(Affine.IDENTITY).then(Affine.scaling(scale, Vec3.ZERO));
        points.replaceAll((label, point) -> aligned.point(point));
        Affine turn = LabelAxes.correction(points, file, run);
        if (fiducials.isPresent() && !turn.equals(Affine.IDENTITY)) {
            throw new DipoleJException("The fiducials in " + file + " disagree with its labels, whose odd numbers "
                + "belong on the left: check that LPA, RPA and the nasion are not swapped.");
        }
        points.replaceAll((label, point) -> turn.point(point));
        return new ElectrodeLayout(Collections.unmodifiableMap(points), fiducials.map(f -> new HeadShape.Fiducials(
            aligned.point(f.nasion()), aligned.point(f.left()), aligned.point(f.right()))));
    }

    /** From the head frame that the fiducials define to the frame that they are given in. */
    static Affine headAxes(HeadShape.Fiducials fiducials) {
        Vec3 x = fiducials.right().minus(fiducials.left()).unit();
        Vec3 origin = fiducials.left().plus(x.times(x.dot(fiducials.nasion().minus(fiducials.left()))));
        Vec3 y = fiducials.nasion().minus(origin).unit();
        return new Affine(x, y, x.cross(y), origin);
    }

    private static Affine alignment(HeadShape.Fiducials fiducials, Collection<Vec3> points, String file) {
        Affine toHead = headAxes(fiducials).inverse();
        if (!toHead.origin().isFinite()) {
            throw new DipoleJException("The fiducials in " + file + " lie on one line: correct or remove them.");
        }
        if (toHead.point(Vec3.mean(points)).z() < 0) {
            throw new DipoleJException("The fiducials in " + file + " put the electrodes under the chin: check that "
                + "LPA and RPA are not swapped and that no axis is mirrored.");
        }
        return toHead;
    }

    private static Optional<Vec3> find(Map<String, Vec3> points, Set<String> names) {
        return points.entrySet().stream().filter(entry -> names.contains(ChannelNames.normalise(entry.getKey())))
            .map(Map.Entry::getValue).findFirst();
    }

    private static double metresPerUnit(List<Vec3> points, String file, Run run) {
        Optional<Ellipsoid> fitted = points.size() < Scalp.LEAST_POINTS ? Optional.empty() : ShapeFit.sphere(points);
        // A handful of electrodes, or one ring of them, fixes no sphere; any head frame has its origin in the head.
        Ellipsoid sphere = fitted.orElse(Ellipsoid.sphere(Vec3.ZERO, ShapeFit.median(points, Vec3::length)));
        double radius = sphere.meanRadius();
        boolean isDisc = fitted.isEmpty() && points.stream().anyMatch(point -> point.length() < radius / 2);
        boolean isRough = ShapeFit.median(points, point -> Math.abs(sphere.depth(point))) > MOST_ROUGHNESS * radius;
        if (points.size() >= Scalp.LEAST_POINTS && (isDisc || isRough)) {
            throw new DipoleJException("The positions in " + file + " do not lie on a head: check that they are x, y "
                + "and z on the scalp, not a flat layout or angles.");
        }
        return LengthUnit.metresPerUnit(radius, "The positions in " + file, run);
    }
}
