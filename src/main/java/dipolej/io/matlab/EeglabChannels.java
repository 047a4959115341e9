package dipolej.io.matlab;

import dipolej.io.Labels;
import dipolej.io.electrodes.Axes;
import dipolej.io.electrodes.Placement;
import dipolej.model.Channel;
import dipolej.model.ChannelType;
import dipolej.model.Sensors;
import dipolej.model.Vec3;
import dipolej.run.Run;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The channels of an EEGLAB dataset, whose positions have the nose along +x unless it says otherwise. */
final class EeglabChannels {
    private EeglabChannels() {
    }

    static Sensors read(Value eeg, Run run) {
        int count = eeg.get("nbchan").count();
        List<Value> entries = eeg.find("chanlocs").map(Value::elements).orElse(List.of());
        if (entries.size() < count) {
            run.warn(eeg.file() + " does not name its channels, so they are numbered Ch1, Ch2 and so on.");
            return Sensors.of(Labels.channels(Collections.nCopies(count, ""),
                Collections.nCopies(count, ChannelType.EEG)));
        }
        List<Value> own = entries.subList(0, count);
        List<Channel> channels = Labels.channels(own.stream().map(entry -> entry.text("labels")).toList(),
            own.stream().map(entry -> Labels.typeOf(entry.text("labels"), entry.text("type"))).toList());
        Optional<Value> info = eeg.find("chaninfo");
        Axes axes = switch (info.map(value -> value.text("nosedir")).orElse("").toUpperCase(Locale.ROOT)) {
            case "+Y" -> Axes.NOSE_Y;
            case "-Y" -> Axes.NOSE_MINUS_Y;
            case "-X" -> Axes.NOSE_MINUS_X;
            default -> Axes.NOSE_X;
        };
        Map<String, Vec3> points = new LinkedHashMap<>();
        IntStream.range(0, count).filter(i -> channels.get(i).type() == ChannelType.EEG)
            .forEach(i -> position(own.get(i), axes).ifPresent(point -> points.put(channels.get(i).name(), point)));
        info.flatMap(value -> value.find("nodatchans")).stream().flatMap(others -> others.elements().stream())
            .forEach(other -> position(other, axes).ifPresent(point -> points.putIfAbsent(landmark(other), point)));
        return Placement.ofEmbedded(Sensors.of(channels), points, eeg.file(), run);
    }

    /** EGI's fiducials have numbers for labels, and their names in a description. */
    private static String landmark(Value entry) {
        String description = entry.text("description").toLowerCase(Locale.ROOT);
        if (description.contains("auricular")) {
            return description.contains("left") ? "LPA" : "RPA";
        }
        return description.contains("nasion") ? "Nz" : entry.text("labels");
    }

    private static Optional<Vec3> position(Value entry, Axes axes) {
        Predicate<String> has = field -> entry.find(field).filter(Value::isNumeric).isPresent();
        if (Stream.of("X", "Y", "Z").allMatch(has)) {
            return Optional.of(axes.toHead(
                new Vec3(entry.get("X").number(), entry.get("Y").number(), entry.get("Z").number())));
        }
        return Stream.of("theta", "radius").allMatch(has)
            ? Optional.of(Axes.polar(entry.get("theta").number(), entry.get("radius").number())) : Optional.empty();
    }
}
