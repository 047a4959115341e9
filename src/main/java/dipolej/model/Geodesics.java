package dipolej.model;

import dipolej.run.Internal;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;

/** Distances along a source space's edges, which keep a patch of cortex on its own bank of a sulcus. */
@Internal
public final class Geodesics {
    private record Visit(int source, double distance) {
    }

    private Geodesics() {
    }

    /** The sources no farther than the radius from the centre, each with its distance. By Dijkstra's search. */
    public static SortedMap<Integer, Double> within(SourceSpace space, int centre, double radius) {
        SortedMap<Integer, Double> reached = new TreeMap<>();
        Queue<Visit> queue = new PriorityQueue<>(Comparator.comparingDouble(Visit::distance));
        queue.add(new Visit(centre, 0));
        while (!queue.isEmpty() && queue.peek().distance() <= radius) {
            Visit visit = queue.remove();
            if (reached.putIfAbsent(visit.source(), visit.distance()) == null) {
                for (int next : space.neighbours()[visit.source()]) {
                    queue.add(new Visit(next,
                        visit.distance() + space.position(visit.source()).distance(space.position(next))));
                }
            }
        }
        return reached;
    }
}
