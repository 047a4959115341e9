package dipolej.io.fif;

import dipolej.io.UniqueNames;
import dipolej.run.Limits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The channels of a block. A name too long for a channel's tag is kept in a block of its own, while the lists of bad
 * channels, projectors and compensators use the short one.
 */
record ChannelList(List<ChannelInfo> infos, List<String> names, Map<String, String> fullNames) {
    static ChannelList read(Block block) {
        List<Tag> tags = block.all(TagKind.CHANNEL_INFO);
        Limits.CHANNELS.check(tags.size(), block.input().file().toString());
        int claimed = block.intOr(TagKind.CHANNEL_COUNT, tags.size());
        if (claimed != tags.size()) {
            throw block.input().damaged("it announces " + claimed + " channels but describes " + tags.size());
        }
        List<ChannelInfo> infos = tags.stream().map(ChannelInfo::read).toList();
        List<Block> extended = block.children().stream().filter(child -> child.is(BlockKind.CHANNEL_INFO)).toList();
        List<String> names = UniqueNames.of(IntStream.range(0, infos.size()).mapToObj(i ->
            extended.size() == infos.size()
                ? extended.get(i).find(TagKind.CHANNEL_NAME).map(Tag::text).orElse(infos.get(i).name())
                : infos.get(i).name()).toList());
        Map<String, String> fullNames = new HashMap<>();
        IntStream.range(0, infos.size()).forEach(i -> fullNames.putIfAbsent(infos.get(i).name(), names.get(i)));
        return new ChannelList(infos, names, fullNames);
    }

    int size() {
        return infos.size();
    }

    String fullName(String shortName) {
        return fullNames.getOrDefault(shortName, shortName);
    }

    /** For each channel, what turns a stored value into image units. */
    double[] scales(boolean continuous) {
        return infos.stream()
            .mapToDouble(info -> (continuous ? info.range() : 1) * info.calibration() * info.type().imageScale())
            .toArray();
    }
}
