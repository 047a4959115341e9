package dipolej.io.fif;

import dipolej.model.Affine;
import dipolej.model.Frame;
import dipolej.model.Transform;
import dipolej.model.Vec3;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/** FIF's coordinate frames and the tags that link them. */
final class Transforms {
    private static final int STRUCT_BYTES = 104;

    private Transforms() {
    }

    static int code(Frame frame) {
        return switch (frame) {
            case DEVICE -> 1;
            case HEAD -> 4;
            case SURFACE_RAS -> 5;
            case SCANNER_RAS -> 2002;
        };
    }

    /** The frame that a tag names, which must be the head's or the MRI's. */
    static Frame headOrMri(Tag tag) {
        return List.of(Frame.HEAD, Frame.SURFACE_RAS).stream().filter(frame -> code(frame) == tag.intValue())
            .findFirst().orElseThrow(() -> tag.damaged("names neither head nor MRI coordinates"));
    }

    /** The first transform between two frames, in either direction, in the block or else in those inside it. */
    static Optional<Transform> find(Block block, Frame from, Frame to) {
        for (Tag tag : block.all(TagKind.TRANSFORM)) {
            ByteBuffer struct = tag.struct(STRUCT_BYTES);
            List<Integer> ends = List.of(struct.getInt(), struct.getInt());
            if (ends.equals(List.of(code(from), code(to)))) {
                return Optional.of(new Transform(from, to, affine(tag, struct)));
            }
            if (ends.equals(List.of(code(to), code(from)))) {
                return Optional.of(new Transform(to, from, affine(tag, struct)).inverse());
            }
        }
        return block.children().stream().flatMap(child -> find(child, from, to).stream()).findFirst();
    }

    private static Affine affine(Tag tag, ByteBuffer struct) {
        Vec3 first = vector(struct);
        Vec3 second = vector(struct);
        Vec3 third = vector(struct);
        Vec3 shift = vector(struct);
        Affine affine = Affine.ofRows(first.x(), first.y(), first.z(), shift.x(), second.x(), second.y(), second.z(),
            shift.y(), third.x(), third.y(), third.z(), shift.z());
        // A coregistration with a template may scale a little; nothing mirrors or flattens.
        if (!(affine.determinant() > 0.1 && affine.determinant() < 10) || !shift.isFinite()) {
            throw tag.damaged("is not a rotation and a shift");
        }
        return affine;
    }

    /** The next three floats. */
    static Vec3 vector(ByteBuffer struct) {
        return new Vec3(struct.getFloat(), struct.getFloat(), struct.getFloat());
    }

    static void put(ByteBuffer struct, Vec3 vector) {
        TagWriter.putFloats(struct, vector.x(), vector.y(), vector.z());
    }

    static void write(TagWriter tags, Transform transform) throws IOException {
        ByteBuffer struct = ByteBuffer.allocate(STRUCT_BYTES).putInt(code(transform.from()))
            .putInt(code(transform.to()));
        for (Affine affine : List.of(transform.affine(), transform.affine().inverse())) {
            for (int row = 0; row < 3; row++) {
                put(struct, new Vec3(affine.xAxis().get(row), affine.yAxis().get(row), affine.zAxis().get(row)));
            }
            put(struct, affine.origin());
        }
        tags.tag(TagKind.TRANSFORM, Tag.TRANSFORM_STRUCT, struct);
    }
}
