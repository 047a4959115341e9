package dipolej.io.fif;

import dipolej.model.Frame;
import dipolej.model.HeadShape;
import dipolej.model.Vec3;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The block of points that were digitised on the head. */
final class Digitization {
    private static final int POINT_BYTES = 20;
    private static final int STRING_HEADER_BYTES = 12;

    private static final int LANDMARK = 1;
    private static final int POSITION_COIL = 2;
    private static final int SCALP = 4;

    private static final int LEFT = 1;
    private static final int NASION = 2;
    private static final int RIGHT = 3;

    private Digitization() {
    }

    /** The scalp points and electrodes. Position coils stand off the scalp, and are left out. */
    static HeadShape read(Block info) {
        int head = Transforms.code(Frame.HEAD);
        return info.block(BlockKind.DIGITIZATION).filter(block -> block.intOr(TagKind.COORDINATE_FRAME, head) == head)
            .map(Digitization::shape).orElse(HeadShape.NONE);
    }

    private static HeadShape shape(Block block) {
        Map<Integer, Vec3> landmarks = new HashMap<>();
        List<Vec3> points = new ArrayList<>();
        for (Tag tag : block.all(TagKind.DIGITIZED_POINT)) {
            ByteBuffer struct = tag.struct(POINT_BYTES);
            int kind = struct.getInt();
            int number = struct.getInt();
            Vec3 point = Transforms.vector(struct);
            if (kind == LANDMARK && isKnown(point)) {
                landmarks.put(number, point);
            } else if (kind != POSITION_COIL) {
                points.add(point);
            }
        }
        for (Tag tag : block.all(TagKind.DIGITIZED_STRING)) {
            ByteBuffer struct = tag.struct(Math.max(STRING_HEADER_BYTES, tag.size())).position(STRING_HEADER_BYTES);
            block.input().requireMemory(4.0 * tag.size());
            while (struct.remaining() >= 3 * Float.BYTES) {
                points.add(Transforms.vector(struct));
            }
        }
        Optional<HeadShape.Fiducials> fiducials = landmarks.keySet().containsAll(List.of(NASION, LEFT, RIGHT))
            ? Optional.of(new HeadShape.Fiducials(landmarks.get(NASION), landmarks.get(LEFT), landmarks.get(RIGHT)))
            : Optional.empty();
        return new HeadShape(points.stream().filter(Digitization::isKnown).toList(), fiducials);
    }

    /** FIF marks an unknown place by zeros or by NaN. */
    static boolean isKnown(Vec3 point) {
        return point.isFinite() && point.length() > 0;
    }

    static void write(TagWriter out, HeadShape shape) throws IOException {
        if (shape.equals(HeadShape.NONE)) {
            return;
        }
        out.block(BlockKind.DIGITIZATION, tags -> {
            if (shape.fiducials().isPresent()) {
                write(tags, LANDMARK, LEFT, shape.fiducials().get().left());
                write(tags, LANDMARK, NASION, shape.fiducials().get().nasion());
                write(tags, LANDMARK, RIGHT, shape.fiducials().get().right());
            }
            for (int i = 0; i < shape.points().size(); i++) {
                write(tags, SCALP, i + 1, shape.points().get(i));
            }
        });
    }

    private static void write(TagWriter tags, int kind, int number, Vec3 point) throws IOException {
        ByteBuffer struct = ByteBuffer.allocate(POINT_BYTES).putInt(kind).putInt(number);
        Transforms.put(struct, point);
        tags.tag(TagKind.DIGITIZED_POINT, Tag.POINT_STRUCT, struct);
    }
}
