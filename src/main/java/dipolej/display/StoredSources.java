package dipolej.display;

import dipolej.model.SourceSpace;
import dipolej.model.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** A source space as it is stored. Voxels have no positions of their own; neighbour lists lie end to end. */
record StoredSources(Optional<SourceSpace.Volume> volume, Optional<SourceSpace.Cortex> cortex, double[] positions,
        double[] normals, int[] neighbourCounts, int[] neighbours) {
    static StoredSources of(SourceSpace sources) {
        Optional<SourceSpace.Volume> volume = layout(sources, SourceSpace.Volume.class);
        int[][] lists = sources.neighbours();
        return new StoredSources(volume, layout(sources, SourceSpace.Cortex.class),
            flatten(volume.isPresent() ? List.of() : sources.positions()), flatten(sources.normals().orElse(List.of())),
            Arrays.stream(lists).mapToInt(list -> list.length).toArray(),
            Arrays.stream(lists).flatMapToInt(Arrays::stream).toArray());
    }

    SourceSpace sources() {
        SourceSpace sources = volume.map(voxels -> SourceSpace.volume(voxels.grid(), voxels.voxels()))
            .or(() -> cortex.map(sides -> SourceSpace.cortex(points(positions), points(normals), sides.left(),
                sides.right())))
            .orElseGet(() -> SourceSpace.points(points(positions)));
        int[][] lists = new int[sources.size()][];
        int next = 0;
        for (int source = 0; source < lists.length; source++) {
            Objects.checkFromIndexSize(next, neighbourCounts[source], neighbours.length);
            lists[source] = Arrays.copyOfRange(neighbours, next, next + neighbourCounts[source]);
            next += lists[source].length;
        }
        Arrays.stream(neighbours).forEach(source -> Objects.checkIndex(source, lists.length));
        return (normals.length == 0 ? sources : sources.withNormals(points(normals))).withNeighbours(lists);
    }

    private static <L> Optional<L> layout(SourceSpace sources, Class<L> kind) {
        return Optional.of(sources.layout()).filter(kind::isInstance).map(kind::cast);
    }

    private static double[] flatten(List<Vec3> points) {
        return IntStream.range(0, 3 * points.size()).mapToDouble(i -> points.get(i / 3).get(i % 3)).toArray();
    }

    private static List<Vec3> points(double[] flat) {
        return IntStream.range(0, flat.length / 3).mapToObj(i -> new Vec3(flat[3 * i], flat[3 * i + 1],
            flat[3 * i + 2])).toList();
    }
}
