package dipolej.inverse.sts;

import dipolej.run.DipoleJException;
import java.util.List;
import java.util.Set;

/**
 * The spatial bases (section 2.1).
 *
 * @param radii the patch sizes in metres, all used at once; 0 is a single dipole; none suits the source space
 * @param components the most singular vectors that a patch keeps: one count for all sizes, or one for each
 */
public record PatchOptions(List<Double> radii, List<Integer> components) {
    /** Three components, as in the paper, and a radius that suits the source space. */
    public static final PatchOptions DEFAULT = ofRadii();
    private static final double LARGEST_RADIUS = 0.1;
    private static final int MOST_COMPONENTS = 20;
    private static final int MOST_SIZES = 8;

    public PatchOptions {
        radii = List.copyOf(radii);
        components = List.copyOf(components);
        if (radii.size() > MOST_SIZES || Set.copyOf(radii).size() < radii.size()
                || !radii.stream().allMatch(radius -> radius >= 0 && radius <= LARGEST_RADIUS)) {
            throw new DipoleJException("radius must be auto, or up to " + MOST_SIZES
                + " different sizes from 0 (one dipole) to 100 mm.");
        }
        if (!components.stream().allMatch(count -> count >= 1 && count <= MOST_COMPONENTS)) {
            throw new DipoleJException("components must be from 1 to " + MOST_COMPONENTS + ".");
        }
        if (components.size() != 1 && (components.isEmpty() || components.size() != radii.size())) {
            throw new DipoleJException("components has " + components.size()
                + " values: give one, or one for each radius.");
        }
    }

    /** Patches of these radii in metres, with three components each. */
    public static PatchOptions ofRadii(Double... radii) {
        return new PatchOptions(List.of(radii), List.of(3));
    }

    int componentsOf(int size) {
        return components.get(components.size() == 1 ? 0 : size);
    }
}
