package dipolej.io.fif;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;

/** The block that lists bad channels. */
final class BadChannels {
    private BadChannels() {
    }

    static List<String> read(Block parent, UnaryOperator<String> fullName) {
        return parent.blocks(BlockKind.BAD_CHANNELS).stream()
            .flatMap(block -> block.find(TagKind.CHANNEL_NAMES).stream()).flatMap(tag -> tag.names().stream())
            .map(fullName).distinct().toList();
    }

    static void write(TagWriter out, List<String> bads, UnaryOperator<String> shortName) throws IOException {
        if (!bads.isEmpty()) {
            out.block(BlockKind.BAD_CHANNELS,
                tags -> tags.names(TagKind.CHANNEL_NAMES, bads.stream().map(shortName).toList()));
        }
    }
}
