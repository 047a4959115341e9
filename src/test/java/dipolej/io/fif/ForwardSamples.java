package dipolej.io.fif;

import dipolej.model.Frame;
import dipolej.model.Transform;
import dipolej.model.Vec3;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Small forward solutions and head models, written tag by tag as MNE lays them out. */
final class ForwardSamples {
    static final Transform MRI_TO_HEAD = Samples.turn(Frame.SURFACE_RAS, Frame.HEAD);

    /** A square of four vertices, and a fifth beside the first. */
    static final List<Vec3> SHEET = List.of(Vec3.ZERO, new Vec3(0.01, 0, 0), new Vec3(0.01, 0.01, 0),
        new Vec3(0, 0.01, 0), new Vec3(-0.001, 0, 0));

    private ForwardSamples() {
    }

    /** One MEG and two EEG channels. Row r holds r + 1 for the first, and 10 and 100 times that for the others. */
    static Path forward(Path file, Frame frame, int moments, TagWriter.Content sources) throws IOException {
        TagWriter.file(file, out -> {
            out.block(BlockKind.PARENT_MRI, tags -> Transforms.write(tags, MRI_TO_HEAD));
            out.block(BlockKind.PARENT_MEASUREMENT, tags -> BadChannels.write(tags, List.of("C4"), name -> name));
            sources.write(out);
            solution(out, frame, List.of("MEG 0111"), moments, row -> new double[] {row + 1});
            solution(out, frame, List.of("C3", "C4"), moments, row -> new double[] {10 * row + 10, 100 * row + 100});
        });
        return file;
    }

    private static void solution(TagWriter out, Frame frame, List<String> channels, int moments, TagWriter.Rows rows)
            throws IOException {
        out.block(BlockKind.FORWARD_SOLUTION, block -> {
            block.ints(TagKind.COORDINATE_FRAME, Transforms.code(frame));
            block.block(BlockKind.NAMED_MATRIX, tags -> {
                tags.names(TagKind.COLUMN_NAMES, channels);
                tags.matrix(TagKind.FORWARD_SOLUTION, rows, moments, channels.size());
            });
        });
    }

    /** Seven sources: the square on the left, with patches, and three of its corners on the right, without. */
    static void cortex(TagWriter out) throws IOException {
        List<Vec3> normals = List.of(Vec3.UNIT_Z, Vec3.UNIT_Z, Vec3.UNIT_Z, Vec3.UNIT_Z, Vec3.UNIT_X);
        space(out, 1, SHEET, normals, new int[] {1, 1, 1, 1, 0}, tags -> {
            tags.ints(TagKind.NEAREST_SOURCE, 0, 1, 2, 3, 0);
            Samples.triangles(tags, TagKind.USED_SOURCE_TRIANGLES, 0, 1, 2, 0, 2, 3);
        });
        space(out, 1, SHEET, normals, new int[] {1, 0, 1, 1, 0},
            tags -> Samples.triangles(tags, TagKind.USED_SOURCE_TRIANGLES, 0, 1, 2, 0, 2, 3));
    }

    /** Seven sources: a cube of 2 x 2 x 2 points 5 mm apart, without its second. */
    static void cube(TagWriter out, int type) throws IOException {
        List<Vec3> points = IntStream.range(0, 8).mapToObj(i -> new Vec3(i & 1, (i >> 1) & 1, i >> 2).times(0.005))
            .toList();
        space(out, type, points, Collections.nCopies(8, Vec3.UNIT_Z), new int[] {1, 0, 1, 1, 1, 1, 1, 1}, tags -> { });
    }

    static void space(TagWriter out, int type, List<Vec3> points, List<Vec3> normals, int[] selection,
            TagWriter.Content more) throws IOException {
        out.block(BlockKind.SOURCE_SPACE, tags -> {
            tags.ints(TagKind.SOURCE_SPACE_TYPE, type);
            tags.ints(TagKind.COORDINATE_FRAME, Transforms.code(Frame.SURFACE_RAS));
            Samples.points(tags, TagKind.SOURCE_POINTS, points);
            Samples.points(tags, TagKind.SOURCE_NORMALS, normals);
            tags.ints(TagKind.SOURCE_SELECTION, selection);
            more.write(tags);
        });
    }

    /** Scalp, skull and brain in MNE's order, each with its identifier for its conductivity. */
    static Path bem(Path file) throws IOException {
        TagWriter.file(file, out -> out.block(BlockKind.BEM, bem -> {
            bem.ints(TagKind.SURFACE_FRAME, Transforms.code(Frame.HEAD));
            for (int id : new int[] {4, 3, 1}) {
                bem.block(BlockKind.BEM_SURFACE, tags -> {
                    tags.ints(TagKind.SURFACE_ID, id);
                    tags.floats(TagKind.CONDUCTIVITY, id);
                    Samples.points(tags, TagKind.SURFACE_VERTICES, SHEET);
                    Samples.triangles(tags, TagKind.SURFACE_TRIANGLES, 0, 1, 4);
                });
            }
        }));
        return file;
    }
}
