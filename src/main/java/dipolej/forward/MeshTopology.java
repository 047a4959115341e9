package dipolej.forward;

import dipolej.model.Mesh;
import dipolej.model.Vec3;
import dipolej.run.DipoleJException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Checks that a mesh is one closed sheet, and turns its triangles outwards. */
final class MeshTopology {
    private MeshTopology() {
    }

    /** The mesh without unused vertices, and with every triangle facing out. The name starts a sentence. */
    static Mesh closedAndOutward(Mesh mesh, String name) {
        if (mesh.triangleCount() == 0 || !mesh.vertices().stream().allMatch(Vec3::isFinite)) {
            throw new DipoleJException(name + " has no triangles, or a vertex that is not a number: export it again.");
        }
        for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
            if (mesh.areaNormal(triangle).length() == 0) {
                throw new DipoleJException(name + " has a triangle of no area at "
                    + mesh.corner(triangle, 0).inMillimetres() + ": remesh it.");
            }
        }
        boolean[] reversed = reversedAgainstFirst(mesh, oppositeSides(mesh, name), name);
        return outward(compacted(mesh, turned(mesh.triangles(), triangle -> reversed[triangle])));
    }

    /** For a mesh whose triangles agree with each other: all turned, if they face in. */
    static Mesh outward(Mesh mesh) {
        return volume(mesh) >= 0 ? mesh
            : new Mesh(mesh.vertices(), turned(mesh.triangles(), triangle -> true), mesh.frame());
    }

    /** Negative if the triangles face in. */
    static double volume(Mesh mesh) {
        Vec3 middle = Vec3.mean(mesh.vertices());
        return IntStream.range(0, mesh.triangleCount())
            .mapToDouble(triangle -> mesh.areaNormal(triangle).dot(mesh.corner(triangle, 0).minus(middle))).sum() / 3;
    }

    /** These triangles, and only those of the mesh's vertices that they use. */
    static Mesh compacted(Mesh mesh, int[] triangles) {
        int[] used = Arrays.stream(triangles).sorted().distinct().toArray();
        return new Mesh(Arrays.stream(used).mapToObj(mesh.vertices()::get).toList(),
            Arrays.stream(triangles).map(vertex -> Arrays.binarySearch(used, vertex)).toArray(), mesh.frame());
    }

    /** The place in the triangle array of the corner after this one. A side is numbered as the corner it leaves. */
    static int next(int corner) {
        return corner % 3 == 2 ? corner - 2 : corner + 1;
    }

    /** For each side of each triangle, the side of the other triangle that shares it. */
    static int[] oppositeSides(Mesh mesh, String name) {
        int[] corners = mesh.triangles();
        long count = mesh.vertices().size();
        Map<Long, List<Integer>> edges = IntStream.range(0, corners.length).boxed().collect(Collectors.groupingBy(
            side -> count * Math.min(corners[side], corners[next(side)])
                + Math.max(corners[side], corners[next(side)])));
        int[] opposite = new int[corners.length];
        for (List<Integer> sides : edges.values()) {
            if (sides.size() != 2) {
                String place = mesh.vertices().get(corners[sides.get(0)]).inMillimetres();
                throw new DipoleJException(name + (sides.size() == 1 ? " is open, with a hole at " + place
                    : " is not a simple closed surface, since " + sides.size() + " triangles share an edge at " + place)
                    + ": mend it, as boundary elements need closed surfaces.");
            }
            opposite[sides.get(0)] = sides.get(1);
            opposite[sides.get(1)] = sides.get(0);
        }
        return opposite;
    }

    /** Neighbours agree when they run along their shared edge in opposite directions. */
    private static boolean[] reversedAgainstFirst(Mesh mesh, int[] opposite, String name) {
        int[] corners = mesh.triangles();
        boolean[] reversed = new boolean[mesh.triangleCount()];
        BitSet reached = new BitSet();
        Deque<Integer> waiting = new ArrayDeque<>(List.of(0));
        reached.set(0);
        while (!waiting.isEmpty()) {
            int triangle = waiting.poll();
            for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
                int neighbour = opposite[side] / 3;
                if (!reached.get(neighbour)) {
                    reached.set(neighbour);
                    reversed[neighbour] = reversed[triangle] ^ (corners[side] == corners[opposite[side]]);
                    waiting.add(neighbour);
                }
            }
        }
        if (reached.cardinality() < reversed.length) {
            throw new DipoleJException(name + " is in several pieces: give each boundary as one closed surface.");
        }
        return reversed;
    }

    private static int[] turned(int[] triangles, IntPredicate wanted) {
        return IntStream.range(0, triangles.length)
            .map(corner -> triangles[wanted.test(corner / 3) ? corner + 2 - 2 * (corner % 3) : corner]).toArray();
    }
}
