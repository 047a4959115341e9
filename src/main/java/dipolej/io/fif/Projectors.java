package dipolej.io.fif;

import dipolej.model.Projector;
import dipolej.run.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The block of signal-space projectors. */
final class Projectors {
    private static final int FIELD_PATTERN = 1;
    private static final int AVERAGE_REFERENCE = 10;

    private Projectors() {
    }

    /** One projector for each vector, whether or not the file marks it as applied. */
    static List<Projector> read(Block parent, UnaryOperator<String> fullName) {
        List<Projector> projectors = new ArrayList<>();
        for (Block item : parent.blocks(BlockKind.PROJECTOR)) {
            String name = item.find(TagKind.COMMENT).or(() -> item.find(TagKind.NAME)).map(Tag::text).orElse("");
            List<String> channels = List.copyOf(
                item.get(TagKind.PROJECTOR_CHANNELS).names().stream().map(fullName).toList());
            int count = item.get(TagKind.PROJECTOR_VECTOR_COUNT).intValue();
            if (count < 0 || (long) projectors.size() + count > Limits.CHANNELS.most()) {
                throw parent.input().damaged("it has more projection vectors than there can be channels");
            }
            Tag vectors = item.get(TagKind.PROJECTOR_VECTORS).requireCount((long) count * channels.size());
            double[] values = vectors.finiteDoubles();
            boolean inColumns = vectors.isMatrix() && vectors.shape()[0] != count;
            for (int vector = 0; vector < count; vector++) {
                int first = inColumns ? vector : vector * channels.size();
                projectors.add(new Projector(count == 1 ? name : name + " " + (vector + 1), channels,
                    IntStream.range(0, channels.size()).mapToDouble(i -> values[first + i * (inColumns ? count : 1)])
                        .toArray()));
            }
        }
        return projectors;
    }

    /** Marks them as not yet applied, which is always safe: applying a projector twice changes nothing. */
    static void write(TagWriter out, List<Projector> projectors, UnaryOperator<String> shortName) throws IOException {
        if (projectors.isEmpty()) {
            return;
        }
        out.block(BlockKind.PROJECTORS, all -> {
            for (Projector projector : projectors) {
                boolean isMean = projector.name().contains("EEG")
                    && Arrays.stream(projector.vector()).distinct().count() == 1;
                all.block(BlockKind.PROJECTOR, tags -> {
                    tags.ints(TagKind.CHANNEL_COUNT, projector.channels().size());
                    tags.names(TagKind.PROJECTOR_CHANNELS, projector.channels().stream().map(shortName).toList());
                    tags.text(TagKind.NAME, projector.name());
                    tags.ints(TagKind.PROJECTOR_KIND, isMean ? AVERAGE_REFERENCE : FIELD_PATTERN);
                    tags.ints(TagKind.PROJECTOR_VECTOR_COUNT, 1);
                    tags.ints(TagKind.PROJECTOR_ACTIVE, 0);
                    tags.matrix(TagKind.PROJECTOR_VECTORS, row -> projector.vector(), 1, projector.vector().length);
                });
            }
        });
    }
}
