package dipolej.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Neighbour lists: symmetric, ascending, and without the point itself. */
final class Neighbours {
    /** Takes in a lattice's face neighbours but not its diagonals, which are 1.41 times as far. */
    private static final double REACH = 1.35;

    private Neighbours() {
    }

    static int[][] ofTriangles(int count, int[] triangles) {
        IntStream.Builder edges = IntStream.builder();
        for (int i = 0; i < triangles.length; i++) {
            edges.add(triangles[i]).add(triangles[i % 3 == 2 ? i - 2 : i + 1]);
        }
        return ofEdges(count, edges.build().toArray());
    }

    /** Voxels that share a face. */
    static int[][] ofVoxels(VoxelGrid grid, int[] voxels) {
        int[] strides = {1, grid.width(), grid.width() * grid.height()};
        IntStream.Builder edges = IntStream.builder();
        for (int source = 0; source < voxels.length; source++) {
            for (int axis = 0; axis < 3; axis++) {
                int other = Arrays.binarySearch(voxels, voxels[source] + strides[axis]);
                if (other >= 0 && grid.coordinate(voxels[source], axis) + 1 < grid.dimension(axis)) {
                    edges.add(source).add(other);
                }
            }
        }
        return ofEdges(voxels.length, edges.build().toArray());
    }

    /** Points about as close as nearest points usually are. */
    static int[][] ofPoints(List<Vec3> points, PointIndex index) {
        double reach = REACH * index.spacing();
        IntStream.Builder edges = IntStream.builder();
        for (int point = 0; point < points.size(); point++) {
            for (int other : index.within(points.get(point), reach)) {
                edges.add(point).add(other);
            }
        }
        return ofEdges(points.size(), edges.build().toArray());
    }

    /** From pairs of ends, in either direction and possibly repeated. */
    private static int[][] ofEdges(int count, int[] ends) {
        int[] degrees = new int[count];
        Arrays.stream(ends).forEach(end -> degrees[end]++);
        int[][] lists = Arrays.stream(degrees).mapToObj(int[]::new).toArray(int[][]::new);
        for (int i = 0; i < ends.length; i++) {
            lists[ends[i]][--degrees[ends[i]]] = ends[i ^ 1];
        }
        Arrays.setAll(lists, point -> Arrays.stream(lists[point]).filter(other -> other != point).sorted().distinct()
            .toArray());
        return lists;
    }
}
