package dipolej.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dipolej.model.Channel;
import dipolej.model.ChannelType;
import dipolej.model.Event;
import dipolej.model.Recording;
import dipolej.model.Sensors;
import dipolej.model.TimeAxis;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TriggersTest {
    /** The first channel pulses with code 5 at 1 s, and the second with code 7 at 3 s. */
    private static List<Event> events(String first, String second) {
        Sensors sensors = Sensors.of(Stream.of(first, second).map(name -> Channel.of(name, ChannelType.TRIGGER))
            .toList());
        return Triggers.of(Recording.ofPlanes(sensors, new TimeAxis(0, 1, 4),
            List.of(new float[] {0, 5, 0, 0, 0, 0, 0, 7})));
    }

    @Test
    void sumChannelStandsForItsLines() {
        assertEquals(List.of(new Event(3, "7")), events("STI001", "STI101"));
    }

    @Test
    void portsGiveTheirCodesAndBareLinesTheirNames() {
        assertEquals(List.of(new Event(1, "5"), new Event(3, "7")), events("UPPT001", "UPPT002"));
        assertEquals(List.of(new Event(1, "STI 001"), new Event(3, "STI 002")), events("STI 001", "STI 002"));
    }
}
