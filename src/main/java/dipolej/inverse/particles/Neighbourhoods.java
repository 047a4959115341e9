package dipolej.inverse.particles;

import dipolej.model.SourceSpace;
import dipolej.model.Vec3;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** The source space as coarse patches and as vicinities, so that no scan need visit every place. */
final class Neighbourhoods {
    /** About 12 mm apart in a head. */
    private static final int MOST_FREE_PATCHES = 1600;
    /** A fixed orientation changes quickly over a folded cortex, and is cheaper to try. */
    private static final int MOST_FIXED_PATCHES = 6000;
    /** In spacings: 57 voxels of a grid. */
    private static final double VICINITY = 2.3;
    private static final double LEAST_SPACING = 0.001;

    private final SourceSpace space;
    private final double spacing;
    private final List<int[]> patches;
    private final int[] centres;
    private final AtomicReferenceArray<int[]> vicinities;

    Neighbourhoods(SourceSpace space, int components) {
        this.space = space;
        spacing = Math.max(space.spacing(), LEAST_SPACING);
        patches = patches(components == 1 ? MOST_FIXED_PATCHES : MOST_FREE_PATCHES);
        centres = patches.stream().mapToInt(this::centreOf).toArray();
        vicinities = new AtomicReferenceArray<>(space.size());
    }

    /** Each patch's most central place. */
    int[] centres() {
        return centres;
    }

    int[] patch(int index) {
        return patches.get(index);
    }

    /** The places near this one, itself included, ascending. */
    int[] vicinity(int place) {
        if (vicinities.get(place) == null) {
            vicinities.set(place, space.within(space.position(place), VICINITY * spacing));
        }
        return vicinities.get(place);
    }

    private List<int[]> patches(int most) {
        double side = spacing / 2;
        List<int[]> cells = new Lattice(space, side).occupied();
        while (cells.size() > most) {
            side *= Math.max(1.05, Math.cbrt((double) cells.size() / most));
            cells = new Lattice(space, side).occupied();
        }
        return cells;
    }

    private int centreOf(int[] patch) {
        Vec3 mean = Vec3.mean(Arrays.stream(patch).mapToObj(space::position).toList());
        return Arrays.stream(patch).boxed()
            .min(Comparator.comparingDouble(place -> space.position(place).distance(mean))).orElseThrow();
    }
}
