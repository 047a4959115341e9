package dipolej.forward;

import dipolej.model.Affine;
import dipolej.model.Mesh;
import dipolej.model.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The solid angle, over 4 pi, that each vertex's linear basis function subtends at a place (de Munck 1992). On a
 * triangle at height h the function is w + g.(y - foot), so its angle is w Omega - h sum_e (g.m_e) L_e, where m_e
 * is an edge's outward normal in the plane and L_e the integral of 1 / |y| along it.
 */
final class DoubleLayer {
    /** Per triangle: its area-normal doubled, its unit normal, three gradients, and the nine g.m. */
    private static final int UNIT_NORMAL = 3;
    private static final int GRADIENTS = 6;
    private static final int EDGE_TERMS = 15;
    private static final double SMALL_TANGENT = 0.05;

    private final Mesh mesh;
    private final int[] corners;
    private final int[] opposite;
    private final double[] sideLengths;
    private final double[][] constants;
    private final int[][] neighbours;

    DoubleLayer(Mesh mesh) {
        this.mesh = mesh;
        corners = mesh.triangles();
        opposite = MeshTopology.oppositeSides(mesh, "The surface");
        neighbours = mesh.neighbours();
        sideLengths = IntStream.range(0, corners.length).mapToDouble(
            side -> mesh.corner(side / 3, side % 3).distance(mesh.corner(side / 3, (side + 1) % 3))).toArray();
        constants = IntStream.range(0, mesh.triangleCount()).mapToObj(this::constantsOf).toArray(double[][]::new);
    }

    /** The angles at a place off the surface. They add up to 1 inside and 0 outside. */
    double[] at(Vec3 place) {
        return angles(place, -1);
    }

    /**
     * The angles at one of the surface's own vertices. Its flat neighbourhood subtends nothing, where the smooth
     * surface would make the sum one half; half of what is missing goes to the vertex and half to its neighbours.
     */
    double[] atVertex(int vertex) {
        double[] angles = angles(mesh.vertices().get(vertex), vertex);
        double missing = 0.5 - Arrays.stream(angles).sum();
        angles[vertex] = missing / 2;
        for (int neighbour : neighbours[vertex]) {
            angles[neighbour] += missing / 2 / neighbours[vertex].length;
        }
        return angles;
    }

    private double[] angles(Vec3 place, int own) {
        int count = mesh.vertices().size();
        double[] rays = new double[4 * count];
        for (int vertex = 0; vertex < count; vertex++) {
            Vec3 ray = mesh.vertices().get(vertex).minus(place);
            rays[4 * vertex] = ray.x();
            rays[4 * vertex + 1] = ray.y();
            rays[4 * vertex + 2] = ray.z();
            rays[4 * vertex + 3] = ray.length();
        }
        double[] lineIntegrals = new double[corners.length];
        for (int side = 0; side < corners.length; side++) {
            if (side < opposite[side]) {
                double ends = rays[4 * corners[side] + 3] + rays[4 * corners[opposite[side]] + 3];
                lineIntegrals[side] = Math.log((ends + sideLengths[side]) / (ends - sideLengths[side]));
                lineIntegrals[opposite[side]] = lineIntegrals[side];
            }
        }
        double[] angles = new double[count];
        for (int first = 0; first < corners.length; first += 3) {
            if (corners[first] != own && corners[first + 1] != own && corners[first + 2] != own) {
                addTriangle(first, rays, lineIntegrals, angles);
            }
        }
        return angles;
    }

    private void addTriangle(int first, double[] rays, double[] lineIntegrals, double[] angles) {
        double[] k = constants[first / 3];
        int a = 4 * corners[first];
        int b = 4 * corners[first + 1];
        int c = 4 * corners[first + 2];
        // Van Oosterom and Strackee 1983
        double solidAngle = 2 * arcTangent(dot(k, 0, rays, a), rays[a + 3] * rays[b + 3] * rays[c + 3]
            + rays[a + 3] * dot(rays, b, rays, c) + rays[b + 3] * dot(rays, a, rays, c)
            + rays[c + 3] * dot(rays, a, rays, b));
        double height = dot(k, UNIT_NORMAL, rays, a);
        for (int corner = 0; corner < 3; corner++) {
            int vertex = corners[first + corner];
            double atFoot = 1 - dot(k, GRADIENTS + 3 * corner, rays, 4 * vertex);
            angles[vertex] += (atFoot * solidAngle - height * dot(k, EDGE_TERMS + 3 * corner, lineIntegrals, first))
                * (0.25 / Math.PI);
        }
    }

    /** Most triangles are far away, and for them the series is as exact as Math.atan2 and ten times as fast. */
    private static double arcTangent(double y, double x) {
        if (Math.abs(y) >= SMALL_TANGENT * x) {
            return Math.atan2(y, x);
        }
        double t = y / x;
        double s = t * t;
        return t * (1 - s * (1.0 / 3 - s * (1.0 / 5 - s * (1.0 / 7 - s * (1.0 / 9 - s * (1.0 / 11))))));
    }

    private static double dot(double[] a, int i, double[] b, int j) {
        return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
    }

    private double[] constantsOf(int index) {
        Triangle triangle = Triangle.of(mesh, index);
        List<Vec3> vectors = new ArrayList<>(List.of(mesh.areaNormal(index).times(2), triangle.normal(),
            triangle.gradient(0), triangle.gradient(1), triangle.gradient(2)));
        // The side that leaves corner e faces away from corner e + 2.
        Affine inward = new Affine(triangle.gradient(2).unit(), triangle.gradient(0).unit(),
            triangle.gradient(1).unit(), Vec3.ZERO);
        for (int corner = 0; corner < 3; corner++) {
            Vec3 gradient = triangle.gradient(corner).times(-1);
            vectors.add(new Vec3(gradient.dot(inward.xAxis()), gradient.dot(inward.yAxis()),
                gradient.dot(inward.zAxis())));
        }
        double[] flat = new double[3 * vectors.size()];
        Arrays.setAll(flat, i -> vectors.get(i / 3).get(i % 3));
        return flat;
    }
}
