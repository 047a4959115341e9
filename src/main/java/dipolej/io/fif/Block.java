package dipolej.io.fif;

import dipolej.io.binary.BinaryInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A node of a file's tree: its own tags and the blocks inside it, each in the order of the file. */
record Block(BinaryInput input, int kind, List<Tag> tags, List<Block> children) {
    Block(BinaryInput input, int kind) {
        this(input, kind, new ArrayList<>(), new ArrayList<>());
    }

    boolean is(BlockKind other) {
        return kind == other.code;
    }

    /** This block's own tags of one kind. */
    List<Tag> all(TagKind wanted) {
        return tags.stream().filter(tag -> tag.is(wanted)).toList();
    }

    Optional<Tag> find(TagKind wanted) {
        return tags.stream().filter(tag -> tag.is(wanted)).findFirst();
    }

    Tag get(TagKind wanted) {
        return find(wanted).orElseThrow(() -> input.damaged("its " + wanted.label() + " is missing"));
    }

    int intOr(TagKind wanted, int fallback) {
        return find(wanted).map(Tag::intValue).orElse(fallback);
    }

    /** The blocks of any of these kinds, at any depth below this one. */
    List<Block> blocks(BlockKind... wanted) {
        List<Block> found = new ArrayList<>();
        for (Block child : children) {
            if (Arrays.stream(wanted).anyMatch(child::is)) {
                found.add(child);
            }
            found.addAll(child.blocks(wanted));
        }
        return found;
    }

    Optional<Block> block(BlockKind... wanted) {
        return blocks(wanted).stream().findFirst();
    }
}
