package dipolej.io.surface;

import dipolej.io.binary.BinaryInput;
import dipolej.model.Frame;
import dipolej.model.Mesh;
import dipolej.model.Vec3;
import dipolej.run.Limits;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A surface as a file gives it, in millimetres.
 *
 * @param frame surface RAS or scanner RAS
 * @param centre the origin of surface RAS in scanner RAS, where the file describes the volume that it was made from
 */
record StoredSurface(double[] xyz, int[] triangles, Frame frame, Optional<Vec3> centre) {
    /** Refuses counts past the limit before anything is allocated. A closed surface has two triangles a vertex. */
    static void checkSize(BinaryInput input, long vertices, long triangles) {
        Limits.VERTICES.check(vertices, input.file().toString());
        if (vertices < 3 || triangles < 1 || triangles > 4 * vertices) {
            throw input.damaged("it claims " + vertices + " vertices and " + triangles + " triangles");
        }
        input.requireMemory(100.0 * vertices + 40.0 * triangles);
    }

    /** Three numbers that a file writes as text, if they are that. */
    static Optional<Vec3> parseVector(String text) {
        try {
            double[] values = Arrays.stream(text.strip().split("\\s+", -1)).mapToDouble(Double::parseDouble).toArray();
            return values.length == 3 ? Optional.of(new Vec3(values[0], values[1], values[2])).filter(Vec3::isFinite)
                : Optional.empty();
        } catch (NumberFormatException notNumbers) {
            return Optional.empty();
        }
    }

    /** In metres, and in surface RAS wherever that is known. */
    Mesh toMesh(BinaryInput input) {
        int count = xyz.length / 3;
        if (!Arrays.stream(xyz).allMatch(Double::isFinite)) {
            throw input.damaged("a vertex is NaN or infinite");
        }
        if (Arrays.stream(triangles).anyMatch(vertex -> vertex < 0 || vertex >= count)) {
            throw input.damaged("a triangle names a vertex that the surface lacks");
        }
        Vec3 origin = frame == Frame.SCANNER_RAS ? centre.orElse(Vec3.ZERO) : Vec3.ZERO;
        return new Mesh(IntStream.range(0, count).mapToObj(i -> Vec3.ofMillimetres(xyz[3 * i] - origin.x(),
            xyz[3 * i + 1] - origin.y(), xyz[3 * i + 2] - origin.z())).toList(), triangles,
            centre.isPresent() ? Frame.SURFACE_RAS : frame);
    }
}
