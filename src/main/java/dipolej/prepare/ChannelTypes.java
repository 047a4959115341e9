package dipolej.prepare;

import dipolej.model.ChannelType;
import dipolej.model.Sensors;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Groups channels by what they measure, since no threshold or variance may mix units. */
final class ChannelTypes {
    private ChannelTypes() {
    }

    /** The channels of each type that is present. */
    static Map<ChannelType, int[]> indices(Sensors sensors) {
        Map<ChannelType, int[]> indices = new EnumMap<>(ChannelType.class);
        sensors.channels().forEach(channel -> indices.computeIfAbsent(channel.type(), type -> IntStream
            .range(0, sensors.size()).filter(i -> sensors.channels().get(i).type() == type).toArray()));
        return indices;
    }
}
