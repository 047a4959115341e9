package dipolej.io.fif;

import dipolej.io.binary.BinaryInput;
import dipolej.run.Internal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What a FIF file is for. A file that holds several things, as an inverse operator does, is the first of them. */
@Internal
public enum FifContent {
    INVERSE_OPERATOR("an inverse operator", BlockKind.INVERSE_OPERATOR),
    FORWARD_SOLUTION("a forward solution", BlockKind.FORWARD_SOLUTION),
    COVARIANCE("a covariance", BlockKind.COVARIANCE),
    RECORDING("a recording", BlockKind.EVOKED, BlockKind.EPOCHS, BlockKind.RAW_DATA, BlockKind.CONTINUOUS_DATA,
        BlockKind.SHIELDED_RAW_DATA),
    SURFACES("head surfaces", BlockKind.BEM_SURFACE),
    SOURCE_SPACE("a source space", BlockKind.SOURCE_SPACE),
    EVENTS("a list of events", BlockKind.EVENTS),
    OTHER("something else");

    final String description;
    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<BlockKind> blocks;

    FifContent(String description, BlockKind... blocks) {
        this.description = description;
        this.blocks = List.of(blocks);
    }

    /** What the file holds; empty if it is not a FIF file. */
    public static Optional<FifContent> of(Path file) {
        if (!FifFile.accepts(BinaryInput.head(file))) {
            return Optional.empty();
        }
        try (FifFile fif = FifFile.open(file)) {
            return Optional.of(of(fif.root()));
        }
    }

    static FifContent of(Block root) {
        return Arrays.stream(values())
            .filter(content -> content.blocks.stream().anyMatch(kind -> root.block(kind).isPresent())).findFirst()
            .orElse(OTHER);
    }
}
