package dipolej.io;

import dipolej.model.ChannelType;
import dipolej.model.Event;
import dipolej.model.Recording;
import dipolej.model.TimeAxis;
import dipolej.run.Internal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the events in the trigger channels of continuous data. */
@Internal
public final class Triggers {
    /** The channels in which Neuromag systems sum all their trigger lines, the newer first. */
    private static final List<String> SUMS = List.of("STI101", "STI 101", "STI 014", "STI014");

    private Triggers() {
    }

    /**
     * An event wherever the code rises, in order of time. Its label is the code, or {@code channel/code} where several
     * channels carry events and none is their sum.
     */
    public static List<Event> of(Recording continuous) {
        Map<String, List<Event>> byChannel = new LinkedHashMap<>();
        List<String> names = continuous.sensors().names();
        IntStream.range(0, names.size())
            .filter(channel -> continuous.sensors().channels().get(channel).type() == ChannelType.TRIGGER)
            .forEach(channel -> byChannel.put(names.get(channel),
                rises(continuous.trace(0, channel), continuous.time())));
        byChannel.values().removeIf(List::isEmpty);
        return SUMS.stream().filter(byChannel::containsKey).findFirst().map(byChannel::get)
            .orElseGet(() -> merged(byChannel));
    }

    private static List<Event> merged(Map<String, List<Event>> byChannel) {
        List<Event> events = new ArrayList<>();
        byChannel.forEach((channel, own) -> own.forEach(event ->
            events.add(byChannel.size() == 1 ? event : new Event(event.time(), channel + "/" + event.label()))));
        events.sort(Comparator.comparingDouble(Event::time));
        return events;
    }

    private static List<Event> rises(double[] trace, TimeAxis time) {
        List<Event> events = new ArrayList<>();
        int sample = 1;
        while (sample < trace.length) {
            if (code(trace[sample]) > code(trace[sample - 1])) {
                // The lines of one code may switch a sample apart.
                boolean settling = sample + 1 < trace.length && code(trace[sample + 1]) > code(trace[sample]);
                double onset = time.at(sample);
                sample += settling ? 1 : 0;
                events.add(new Event(onset, Long.toString(code(trace[sample]))));
            }
            sample++;
        }
        return events;
    }

    /** A 16-bit code with its top line set is stored as a negative number. */
    private static long code(double value) {
        long code = Math.round(value);
        return code < 0 ? code & 0xffff : code;
    }
}
