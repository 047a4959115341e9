package dipolej.forward;

import dipolej.model.Mesh;
import dipolej.model.Vec3;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Cuts a surface into patches of about equal size. Each new centre is the vertex farthest along the mesh from all
 * centres so far, and each vertex belongs to its closest centre, so no patch jumps a sulcus.
 */
final class Tiling {
    private final Mesh mesh;
    private final int[][] neighbours;
    private final double[] distances;
    private final int[] centreOf;
    /** Farthest first. An entry is stale once its vertex has come closer. */
    private final Queue<Reach> candidates = new PriorityQueue<>(Comparator.reverseOrder());

    private record Reach(int vertex, double distance) implements Comparable<Reach> {
        @Override
        public int compareTo(Reach other) {
            int order = Double.compare(distance, other.distance);
            return order != 0 ? order : Integer.compare(other.vertex, vertex);
        }
    }

    private Tiling(Mesh mesh) {
        this.mesh = mesh;
        neighbours = mesh.neighbours();
        distances = new double[neighbours.length];
        centreOf = new int[neighbours.length];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        Arrays.fill(centreOf, -1);
    }

    /** For each vertex, its patch's centre; -1 on a piece of the mesh that has none. Only eligible ones are centres. */
    static int[] centres(Mesh mesh, BitSet eligible, int count, Run run) {
        Tiling tiling = new Tiling(mesh);
        eligible.stream().forEach(vertex -> tiling.candidates.add(new Reach(vertex, Double.POSITIVE_INFINITY)));
        int chosen = 0;
        while (chosen < count && !tiling.candidates.isEmpty()) {
            Reach farthest = tiling.candidates.poll();
            double now = tiling.distances[farthest.vertex];
            if (now < farthest.distance) {
                tiling.candidates.add(new Reach(farthest.vertex, now));
            } else if (now > 0) {
                run.checkCancelled();
                tiling.claim(farthest.vertex);
                chosen++;
            }
        }
        return tiling.centreOf;
    }

    /** Dijkstra's search, as far as the new centre is the closest. */
    private void claim(int centre) {
        Queue<Reach> front = new PriorityQueue<>();
        front.add(new Reach(centre, 0));
        distances[centre] = 0;
        while (!front.isEmpty()) {
            Reach reach = front.poll();
            if (reach.distance > distances[reach.vertex]) {
                continue;
            }
            centreOf[reach.vertex] = centre;
            Vec3 place = mesh.vertices().get(reach.vertex);
            for (int next : neighbours[reach.vertex]) {
                double distance = reach.distance + place.distance(mesh.vertices().get(next));
                if (distance < distances[next]) {
                    distances[next] = distance;
                    front.add(new Reach(next, distance));
                }
            }
        }
    }
}
