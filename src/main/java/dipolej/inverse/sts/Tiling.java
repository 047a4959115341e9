package dipolej.inverse.sts;

import dipolej.model.Geodesics;
import dipolej.model.SourceSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Covers a source space with discs that overlap by half: geodesic ones on a cortex, and balls elsewhere. */
final class Tiling {
    /** Keeps a voxel that lies exactly one radius away on the same side of the edge, whatever the rounding. */
    private static final double SLACK = 1 + 1e-6;

    private Tiling() {
    }

    /** Each disc's sources, ascending. A source becomes a centre unless it is already inside a disc. */
    static List<int[]> of(SourceSpace space, double radius) {
        List<int[]> discs = new ArrayList<>();
        boolean[] covered = new boolean[space.size()];
        for (int centre = 0; centre < covered.length; centre++) {
            if (!covered[centre]) {
                int[] disc = disc(space, centre, radius);
                Arrays.stream(disc).forEach(source -> covered[source] = true);
                discs.add(disc);
            }
        }
        return discs;
    }

    static int[] disc(SourceSpace space, int centre, double radius) {
        if (radius == 0) {
            return new int[] {centre};
        }
        return isSurface(space)
            ? Geodesics.within(space, centre, radius * SLACK).keySet().stream().mapToInt(Integer::intValue).toArray()
            : space.within(space.position(centre), radius * SLACK);
    }

    static boolean isSurface(SourceSpace space) {
        return space.layout() instanceof SourceSpace.Cortex cortex && cortex.left().triangles().length > 0;
    }
}
