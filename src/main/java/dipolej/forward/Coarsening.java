package dipolej.forward;

import dipolej.model.Mesh;
import dipolej.model.Vec3;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Thins a closed surface by collapsing its shortest edges. What vertices remain stay where they were. */
final class Coarsening {
    /** A collapse may not tilt a triangle by more than 60 degrees. */
    private static final double LEAST_ALIGNMENT = 0.5;

    private final Mesh mesh;
    private final int[] corners;
    /** For each vertex, the triangles that it is still a corner of. */
    private final List<Set<Integer>> fans;
    private final Queue<Edge> edges = new PriorityQueue<>(
        Comparator.comparingDouble(Edge::length).thenComparingInt(Edge::from).thenComparingInt(Edge::to));

    private record Edge(int from, int to, double length) {
    }

    private Coarsening(Mesh mesh) {
        this.mesh = mesh;
        corners = mesh.triangles().clone();
        fans = Stream.<Set<Integer>>generate(TreeSet::new).limit(mesh.vertices().size()).toList();
        for (int corner = 0; corner < corners.length; corner++) {
            fans.get(corners[corner]).add(corner / 3);
            if (corners[corner] < corners[MeshTopology.next(corner)]) {
                offer(corners[corner], corners[MeshTopology.next(corner)]);
            }
        }
    }

    static Mesh to(int vertices, Mesh closed, Run run) {
        Coarsening work = new Coarsening(closed);
        int left = closed.vertices().size();
        while (left > vertices && !work.edges.isEmpty()) {
            run.checkCancelled();
            left -= work.collapse(work.edges.poll()) ? 1 : 0;
        }
        return MeshTopology.compacted(closed, work.fans.stream().flatMap(Set::stream).distinct().sorted()
            .flatMapToInt(work::cornersOf).toArray());
    }

    private boolean collapse(Edge edge) {
        Set<Integer> shared = ring(edge.from);
        boolean exists = shared.contains(edge.to);
        shared.retainAll(ring(edge.to));
        // With a third common neighbour the collapse would pinch the surface.
        if (!exists || shared.size() != 2) {
            return false;
        }
        double forwards = worstShape(edge.from, edge.to);
        double backwards = worstShape(edge.to, edge.from);
        if (Math.max(forwards, backwards) <= 0) {
            return false;
        }
        merge(forwards >= backwards ? edge.from : edge.to, forwards >= backwards ? edge.to : edge.from);
        return true;
    }

    private void merge(int gone, int kept) {
        Set<Integer> gained = ring(gone);
        gained.removeAll(ring(kept));
        gained.remove(kept);
        for (int triangle : List.copyOf(fans.get(gone))) {
            if (fans.get(kept).add(triangle)) {
                IntStream.range(3 * triangle, 3 * triangle + 3).filter(corner -> corners[corner] == gone)
                    .forEach(corner -> corners[corner] = kept);
            } else {
                cornersOf(triangle).forEach(vertex -> fans.get(vertex).remove(triangle));
            }
        }
        fans.get(gone).clear();
        gained.forEach(other -> offer(kept, other));
    }

    /** The least area over squared perimeter among the triangles that moving a vertex changes; 0 if one folds. */
    private double worstShape(int gone, int kept) {
        double worst = Double.POSITIVE_INFINITY;
        for (int triangle : fans.get(gone)) {
            if (!fans.get(kept).contains(triangle)) {
                List<Vec3> before = cornersOf(triangle).mapToObj(mesh.vertices()::get).toList();
                List<Vec3> after = cornersOf(triangle).map(vertex -> vertex == gone ? kept : vertex)
                    .mapToObj(mesh.vertices()::get).toList();
                double perimeter = IntStream.range(0, 3).mapToDouble(i -> after.get(i).distance(after.get((i + 1) % 3)))
                    .sum();
                boolean folds = normal(before).unit().dot(normal(after).unit()) < LEAST_ALIGNMENT;
                worst = Math.min(worst, folds ? 0 : normal(after).length() / (perimeter * perimeter));
            }
        }
        return worst;
    }

    private static Vec3 normal(List<Vec3> triangle) {
        return triangle.get(1).minus(triangle.get(0)).cross(triangle.get(2).minus(triangle.get(0)));
    }

    private Set<Integer> ring(int vertex) {
        return fans.get(vertex).stream().flatMapToInt(this::cornersOf).filter(other -> other != vertex).boxed()
            .collect(Collectors.toCollection(TreeSet::new));
    }

    private IntStream cornersOf(int triangle) {
        return Arrays.stream(corners, 3 * triangle, 3 * triangle + 3);
    }

    private void offer(int from, int to) {
        edges.add(new Edge(from, to, mesh.vertices().get(from).distance(mesh.vertices().get(to))));
    }
}
