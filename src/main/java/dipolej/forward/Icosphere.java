package dipolej.forward;

import dipolej.model.Frame;
import dipolej.model.Mesh;
import dipolej.model.Vec3;
import dipolej.run.Internal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Spheres made by subdividing an icosahedron. Each level keeps the vertices of the one before, in order. */
@Internal
public final class Icosphere {
    private static final int RING = 5;

    private Icosphere() {
    }

    /** A sphere in the head frame with 10 * 4^level + 2 vertices. */
    public static Mesh of(Vec3 centre, double radius, int level) {
        return of(Ellipsoid.sphere(centre, radius), level);
    }

    static Mesh of(Ellipsoid shape, int level) {
        List<Vec3> vertices = new ArrayList<>();
        int[] triangles = icosahedron(vertices);
        for (int i = 0; i < level; i++) {
            triangles = subdivided(vertices, triangles);
        }
        return new Mesh(vertices.stream().map(shape::fromUnit).toList(), triangles, Frame.HEAD);
    }

    /** Two poles, and a zigzag of ten vertices between them. */
    private static int[] icosahedron(List<Vec3> vertices) {
        int zigzag = 2 * RING;
        IntStream.Builder triangles = IntStream.builder();
        for (int i = 0; i < zigzag; i++) {
            double angle = Math.PI * i / RING;
            boolean upper = i % 2 == 0;
            vertices.add(new Vec3(Math.cos(angle), Math.sin(angle), upper ? 0.5 : -0.5).unit());
            int from = upper ? i : (i + 2) % zigzag;
            int to = upper ? (i + 2) % zigzag : i;
            triangles.add(from).add(to).add(upper ? zigzag : zigzag + 1).add(to).add(from).add((i + 1) % zigzag);
        }
        vertices.add(Vec3.UNIT_Z);
        vertices.add(Vec3.UNIT_Z.times(-1));
        return triangles.build().toArray();
    }

    private static int[] subdivided(List<Vec3> vertices, int[] triangles) {
        Map<Set<Integer>, Integer> midpoints = new HashMap<>();
        IntStream.Builder finer = IntStream.builder();
        for (int first = 0; first < triangles.length; first += 3) {
            int[] middle = new int[3];
            for (int side = 0; side < 3; side++) {
                int from = triangles[first + side];
                int to = triangles[first + (side + 1) % 3];
                middle[side] = midpoints.computeIfAbsent(Set.of(from, to), edge -> {
                    vertices.add(vertices.get(from).plus(vertices.get(to)).unit());
                    return vertices.size() - 1;
                });
            }
            for (int side = 0; side < 3; side++) {
                finer.add(triangles[first + side]).add(middle[side]).add(middle[(side + 2) % 3]);
            }
            finer.add(middle[0]).add(middle[1]).add(middle[2]);
        }
        return finer.build().toArray();
    }
}
