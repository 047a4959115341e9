package dipolej.io.brainvision;

import dipolej.io.Labels;
import dipolej.io.Units;
import dipolej.io.electrodes.Axes;
import dipolej.io.electrodes.Placement;
import dipolej.io.table.DecimalMark;
import dipolej.model.Channel;
import dipolej.model.Sensors;
import dipolej.model.Vec3;
import dipolej.run.Limits;
import dipolej.run.Run;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The header's {@code [Channel Infos]} and {@code [Coordinates]}.
 *
 * @param scales for each channel, the factor from its stored numbers to its image unit
 */
record ChannelList(Sensors sensors, double[] scales) {
    static ChannelList read(Settings header, Run run) {
        int count = header.count(Settings.COMMON, "NumberOfChannels");
        Limits.CHANNELS.check(count, header.file().toString());
        if (count == 0) {
            throw header.damaged("it has no NumberOfChannels");
        }
        // Name, reference, resolution, unit.
        List<List<String>> entries = IntStream.rangeClosed(1, count)
            .mapToObj(number -> Settings.fields(header.get("Channel Infos", "Ch" + number), 4)).toList();
        List<Channel> channels = Labels.channels(entries.stream().map(entry -> entry.get(0)).toList(),
            entries.stream().map(entry -> Units.typeOf(entry.get(0), entry.get(3))).toList());
        double[] scales = new double[count];
        Map<String, Vec3> positions = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            String key = "Ch" + (i + 1);
            String resolution = entries.get(i).get(2);
            if (DecimalMark.isNumber(entries.get(i).get(3))) {
                throw header.damaged("the resolution of " + key + " has a decimal comma, which must be a point");
            }
            scales[i] = (resolution.isEmpty() ? 1 : header.number(resolution, "the resolution of " + key))
                * Units.toImage(channels.get(i).type(), entries.get(i).get(3));
            String name = channels.get(i).name();
            header.find("Coordinates", key).ifPresent(entry -> positions.put(name, position(header, key, entry)));
        }
        return new ChannelList(Placement.ofEmbedded(Sensors.of(channels), positions, header.file(), run), scales);
    }

    private static Vec3 position(Settings header, String key, String entry) {
        double[] values = Settings.fields(entry, 3).stream().limit(3)
            .mapToDouble(field -> header.number(field, "a coordinate of " + key)).toArray();
        return Axes.spherical(values[1], values[2]).times(values[0]);
    }
}
