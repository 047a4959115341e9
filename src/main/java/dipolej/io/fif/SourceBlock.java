package dipolej.io.fif;

import dipolej.model.Frame;
import dipolej.model.SourceSpace;
import dipolej.model.Transform;
import dipolej.model.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One of a file's source spaces: a hemisphere, a volume or a list of points, of which some are in use.
 *
 * @param used the numbers of the points that are sources, ascending
 * @param positions their positions in the head frame
 * @param normals their unit normals in the head frame
 */
record SourceBlock(Block block, int points, int[] used, List<Vec3> positions, List<Vec3> normals) {
    private static final int SURFACE = 1;
    private static final int RIGHT_HEMISPHERE = 102;

    static SourceBlock read(Block block, Transform mriToHead) {
        Transform toHead = Transforms.headOrMri(block.get(TagKind.COORDINATE_FRAME)) == Frame.HEAD ? Transform.HEAD
            : mriToHead;
        List<Vec3> points = block.get(TagKind.SOURCE_POINTS).points();
        int[] selection = block.get(TagKind.SOURCE_SELECTION).requireCount(points.size()).ints();
        int[] used = IntStream.range(0, selection.length).filter(point -> selection[point] != 0).toArray();
        Vec3[] normals = patchNormals(block, points.size());
        return new SourceBlock(block, points.size(), used,
            Arrays.stream(used).mapToObj(point -> toHead.point(points.get(point))).toList(),
            Arrays.stream(used).mapToObj(point -> toHead.direction(normals[point]).unit()).toList());
    }

    /** With patch statistics a source points along the summed normals of the vertices nearest to it, as in MNE. */
    private static Vec3[] patchNormals(Block block, int points) {
        List<Vec3> own = block.get(TagKind.SOURCE_NORMALS).requireCount(3L * points).points();
        Vec3[] sums = new Vec3[points];
        Arrays.fill(sums, Vec3.ZERO);
        nearestSources(block, points).ifPresent(nearest -> IntStream.range(0, points)
            .filter(vertex -> nearest[vertex] >= 0)
            .forEach(vertex -> sums[nearest[vertex]] = sums[nearest[vertex]].plus(own.get(vertex))));
        Arrays.setAll(sums, vertex -> sums[vertex].length() > 0 ? sums[vertex] : own.get(vertex));
        return sums;
    }

    /** For each vertex the vertex of its patch's source, or a negative number. */
    private static Optional<int[]> nearestSources(Block block, int points) {
        return block.find(TagKind.NEAREST_SOURCE).map(tag -> {
            int[] nearest = tag.requireCount(points).ints();
            if (Arrays.stream(nearest).anyMatch(vertex -> vertex >= points)) {
                throw tag.damaged("names a vertex that the surface lacks");
            }
            return nearest;
        });
    }

    boolean isSurface() {
        return block.get(TagKind.SOURCE_SPACE_TYPE).intValue() == SURFACE;
    }

    boolean isRightHemisphere() {
        return block.intOr(TagKind.SOURCE_SPACE_ID, 0) == RIGHT_HEMISPHERE;
    }

    SourceSpace.Hemisphere hemisphere() {
        Optional<Tag> decimated = block.find(TagKind.USED_SOURCE_TRIANGLES);
        if (decimated.isPresent()) {
            return new SourceSpace.Hemisphere(used, amongSources(decimated.get().triangles(points)));
        }
        // Three patches meet in each triangle of the decimated surface. Without patches, all vertices must be in use.
        int[] corners = block.find(TagKind.SOURCE_TRIANGLES).map(tag -> tag.triangles(points)).orElse(new int[0]);
        int[] triangles = amongSources(nearestSources(block, points)
            .map(nearest -> Arrays.stream(corners).map(vertex -> nearest[vertex]).toArray()).orElse(corners));
        return new SourceSpace.Hemisphere(used, triangles.length >= 3 * used.length ? triangles : new int[0]);
    }

    /** The triangles of three different sources, by source. MNE leaves out sources too close to the skull. */
    private int[] amongSources(int[] corners) {
        IntStream.Builder kept = IntStream.builder();
        for (int i = 0; i < corners.length; i += 3) {
            int a = Arrays.binarySearch(used, corners[i]);
            int b = Arrays.binarySearch(used, corners[i + 1]);
            int c = Arrays.binarySearch(used, corners[i + 2]);
            if (a >= 0 && b >= 0 && c >= 0 && a != b && b != c && a != c) {
                kept.add(a).add(b).add(c);
            }
        }
        return kept.build().toArray();
    }
}
