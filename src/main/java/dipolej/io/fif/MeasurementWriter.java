package dipolej.io.fif;

import dipolej.model.Recording;
import dipolej.model.Sensors;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Writes what {@link Measurement} reads. The sensors are in the head frame, so that is the device's frame too. */
final class MeasurementWriter {
    private MeasurementWriter() {
    }

    static void write(TagWriter out, Recording recording) throws IOException {
        Sensors sensors = recording.sensors();
        Map<String, String> shortNames = shortNames(sensors.names());
        UnaryOperator<String> shortName = name -> shortNames.getOrDefault(name, name);
        double rate = recording.time().rate();
        out.block(BlockKind.MEASUREMENT_INFO, tags -> {
            Digitization.write(tags, sensors.headShape());
            Transforms.write(tags, Measurement.DEVICE_AT_HEAD);
            Projectors.write(tags, sensors.projectors(), shortName);
            BadChannels.write(tags, sensors.bads(), shortName);
            tags.ints(TagKind.CHANNEL_COUNT, sensors.size());
            tags.floats(TagKind.SAMPLING_RATE, rate);
            tags.floats(TagKind.LOWPASS, Math.min(rate / 2, recording.passband().lowpass()));
            tags.floats(TagKind.HIGHPASS, recording.passband().highpass());
            for (int i = 0; i < sensors.size(); i++) {
                ChannelInfo.of(sensors.channels().get(i), sensors, shortName.apply(sensors.channels().get(i).name()))
                    .write(tags, i + 1);
            }
            for (String name : shortNames.isEmpty() ? List.<String>of() : sensors.names()) {
                tags.block(BlockKind.CHANNEL_INFO, channel -> channel.text(TagKind.CHANNEL_NAME, name));
            }
            if (sensors.compensation().isPresent()) {
                Compensators.write(tags, sensors.compensation().get(), shortName);
            }
        });
        if (sensors.megRank().isPresent()) {
            writeRank(out, sensors.megRank().getAsInt());
        }
    }

    /** A stand-in for each name that a channel's tag cannot hold: its start, and the channel's number. */
    private static Map<String, String> shortNames(List<String> names) {
        Map<String, String> shortNames = new HashMap<>();
        for (int i = 0; i < names.size(); i++) {
            String plain = names.get(i).replaceAll("[^ -9;-~]", "_");
            if (plain.length() > ChannelInfo.NAME_LENGTH || !plain.equals(names.get(i))) {
                String number = "~" + (i + 1);
                int kept = Math.min(plain.length(), ChannelInfo.NAME_LENGTH - number.length());
                shortNames.put(names.get(i), plain.substring(0, kept) + number);
            }
        }
        return shortNames;
    }

    /** FIF has no tag for a rank, only the list of the multipoles that signal-space separation kept. */
    private static void writeRank(TagWriter out, int rank) throws IOException {
        int order = (int) Math.ceil(Math.sqrt(rank + 1.0)) - 1;
        int[] kept = IntStream.range(0, order * (order + 2)).map(multipole -> multipole < rank ? 1 : 0).toArray();
        out.block(BlockKind.HISTORY, history -> history.block(BlockKind.HISTORY_STEP,
            step -> step.block(BlockKind.SSS_INFO, tags -> {
                tags.ints(TagKind.SSS_INNER_ORDER, order);
                tags.ints(TagKind.SSS_COMPONENTS, kept);
            })));
    }
}
