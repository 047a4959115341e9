package dipolej.io.edf;

import dipolej.io.binary.BinaryInput;
import dipolej.io.table.TextFiles;
import dipolej.model.Event;
import dipolej.run.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The time-stamped annotation lists of EDF+: {@code +onset[<21>duration]<20>text<20>...<0>}. */
final class Annotations implements Run.Resource {
    private static final Pattern ONSET = Pattern.compile("[+-]\\d{1,12}(\\.\\d{0,30})?");
    private static final String SEPARATOR = "\u0014";

    private final Map<Path, List<Event>> byFile = new ConcurrentHashMap<>();

    private Annotations() {
    }

    /**
     * All of the file's annotations, timed as if its records followed without a pause. Any record may hold any of
     * them, so a run that reads a file piece by piece keeps them from the first.
     */
    static List<Event> of(BinaryInput input, Header header, Run run) {
        return run.resource(Annotations.class, Annotations::new).byFile
            .computeIfAbsent(input.file(), file -> read(input, header, run));
    }

    @Override
    public void release() {
        byFile.clear();
    }

    private static List<Event> read(BinaryInput input, Header header, Run run) {
        List<Signal> signals = header.signals().stream().filter(Signal::isAnnotations).toList();
        List<Event> events = new ArrayList<>();
        // From the time at which each unbroken stretch began, to how far that is ahead of the samples before it.
        TreeMap<Double, Double> shifts = new TreeMap<>();
        for (int record = 0; record < header.records() && !signals.isEmpty(); record++) {
            run.checkCancelled();
            for (Signal signal : signals) {
                List<Event> own = parse(input.read(header.position(record, signal),
                    signal.samples() * header.sampleBytes()).array());
                // A record's first annotation has no text, and says when the record began.
                if (signal.equals(signals.get(0)) && !own.isEmpty() && own.get(0).label().isEmpty()) {
                    double shift = own.get(0).time() - record * header.recordSeconds();
                    if (shifts.isEmpty()
                            || (header.interrupted() && Math.abs(shift - shifts.lastEntry().getValue()) > 1e-3)) {
                        shifts.put(own.get(0).time(), shift);
                    }
                }
                own.stream().filter(event -> !event.label().isEmpty()).forEach(events::add);
            }
        }
        if (shifts.size() > 1) {
            run.warn(input.file() + " was recorded in " + shifts.size() + " stretches, which are joined end to end: "
                + "keep tmin and tmax clear of the events named boundary.");
            shifts.keySet().stream().skip(1).forEach(start -> events.add(new Event(start, "boundary")));
        }
        shifts.put(Double.NEGATIVE_INFINITY, shifts.isEmpty() ? 0 : shifts.firstEntry().getValue());
        return events.stream()
            .map(event -> new Event(event.time() - shifts.floorEntry(event.time()).getValue(), event.label())).toList();
    }

    private static List<Event> parse(byte[] bytes) {
        List<Event> events = new ArrayList<>();
        for (int from = 0, to = 0; from < bytes.length; from = ++to) {
            while (to < bytes.length && bytes[to] != 0) {
                to++;
            }
            if (to > from) {
                String[] parts = TextFiles.decode(Arrays.copyOfRange(bytes, from, to)).split(SEPARATOR, -1);
                Matcher onset = ONSET.matcher(parts[0]);
                for (int i = 1; i < parts.length && onset.lookingAt(); i++) {
                    events.add(new Event(Double.parseDouble(onset.group()), TextFiles.trim(parts[i])));
                }
            }
        }
        return events;
    }
}
