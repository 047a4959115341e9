package dipolej.inverse.sts;

import dipolej.model.SourceSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;

/** Covers a source space with discs that overlap by half: geodesic ones on a cortex, and balls elsewhere. */
final class Tiling {
    /** Keeps a voxel that lies exactly one radius away on the same side of the edge, whatever the rounding. */
    private static final double SLACK = 1 + 1e-6;

    private record Visit(int source, double distance) {
    }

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
        return isSurface(space) ? alongEdges(space, centre, radius * SLACK)
            : space.within(space.position(centre), radius * SLACK);
    }

    static boolean isSurface(SourceSpace space) {
        return space.layout() instanceof SourceSpace.Cortex cortex && cortex.left().triangles().length > 0;
    }

    /** Dijkstra's search along the triangles' edges, as in section 3.3. */
    private static int[] alongEdges(SourceSpace space, int centre, double radius) {
        Set<Integer> reached = new TreeSet<>();
        Queue<Visit> queue = new PriorityQueue<>(Comparator.comparingDouble(Visit::distance));
        queue.add(new Visit(centre, 0));
        while (!queue.isEmpty() && queue.peek().distance() <= radius) {
            Visit visit = queue.remove();
            if (reached.add(visit.source())) {
                for (int next : space.neighbours()[visit.source()]) {
                    queue.add(new Visit(next,
                        visit.distance() + space.position(visit.source()).distance(space.position(next))));
                }
            }
        }
        return reached.stream().mapToInt(Integer::intValue).toArray();
    }
}
