package dipolej.io.table;

import dipolej.io.Companions;
import dipolej.io.Description;
import dipolej.io.Events;
import dipolej.io.Labels;
import dipolej.io.Planes;
import dipolej.io.RecordingFormat;
import dipolej.io.Units;
import dipolej.model.ChannelType;
import dipolej.model.Event;
import dipolej.model.Recording;
import dipolej.model.RecordingRequest;
import dipolej.model.Sensors;
import dipolej.model.TimeAxis;
import dipolej.run.DipoleJException;
import dipolej.run.Internal;
import dipolej.run.Limits;
import dipolej.run.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a recording from CSV or TSV, with its channels in columns or in rows. */
@Internal
public final class TableFormat implements RecordingFormat {
    private static final Pattern WITH_UNIT = Pattern.compile("(.*\\S)\\s*[(\\[]([^()\\[\\]]{1,12})[)\\]]");
    private static final Set<String> CORNERS = Set.of("", "name", "names", "channel", "channels", "label", "labels",
        "electrode", "sensor", "chname");

    @Override
    public String name() {
        return "a text table (.csv, .tsv, .txt)";
    }

    @Override
    public boolean accepts(Path file, byte[] head) {
        return Companions.endsWith(file, ".csv", ".tsv", ".txt", ".tab", ".asc");
    }

    @Override
    public Recording read(Path file, RecordingRequest request, Run run) {
        return read(file, request, Description.NONE, run);
    }

    /** Reads a table that needs the user's word for its sensors or its rate. */
    public Recording read(Path file, RecordingRequest request, Description description, Run run) {
        NumberTable table = NumberTable.open(file);
        TableLayout layout = TableLayout.of(table,
            description.sensors().stream().mapToInt(Sensors::size).findAny(), run);
        if (layout.channels().length == 0) {
            throw new DipoleJException(file + " has no channel: export a column of numbers for each.");
        }
        Limits.CHANNELS.check(layout.channels().length, file.toString());
        if ((long) layout.channels().length * layout.samples() > file.toFile().length()) {
            throw new DipoleJException(file + " has rows that lack most of their values: export it again.");
        }
        TimeAxis whole = layout.times().map(times -> description.shifted(times.axis(file, description.rate())))
            .orElseGet(() -> description.time(layout.samples(), file));
        // A table that starts before zero is an average, whose baseline is needed whatever the window.
        RecordingRequest.Span span = (whole.start() < 0 ? RecordingRequest.ALL : request).samplesOf(whole);
        List<String> units = layout.labels().stream().map(label -> split(label).get(1)).toList();
        Sensors sensors = layout.labels().isEmpty() ? description.sensors().orElseThrow()
            : description.describe(sensors(layout.labels()), file);
        double[] scales = IntStream.range(0, sensors.size()).mapToDouble(i -> units.isEmpty() || units.get(i).isEmpty()
            ? 1 : Units.toImage(sensors.channels().get(i).type(), units.get(i))).toArray();
        TimeAxis time = whole.slice(span.from(), span.to());
        List<float[]> planes = Planes.allocate(1, sensors.size(), span.length(), file);
        List<Event> markers = new ArrayList<>();
        layout.forEachCell(table, span, (row, column, channel, sample) -> {
            ChannelType type = sensors.channels().get(channel).type();
            if (type.isData() || row.isNumber(column)) {
                planes.get(0)[channel * span.length() + sample] = (float) (scales[channel] * row.number(column));
            } else if (type == ChannelType.TRIGGER && !row.isMissing(column)) {
                markers.add(new Event(time.at(sample), row.text(column)));
            }
        }, run);
        Recording recording = Recording.ofPlanes(sensors, time, planes);
        if (units.stream().allMatch(String::isEmpty)) {
            Units.infer(recording, file, run);
        }
        return Events.with(recording, markers);
    }

    /** Whether this is what stands above a column of channel names. */
    static boolean isCorner(String cell) {
        return CORNERS.contains(TextTable.key(cell));
    }

    private static Sensors sensors(List<String> labels) {
        List<List<String>> parts = labels.stream().map(TableFormat::split).toList();
        return Sensors.of(Labels.channels(parts.stream().map(part -> part.get(0)).toList(),
            parts.stream().map(part -> Labels.typeOf(part.get(0))).toList()));
    }

    /** The name and the unit in "Fp1 (uV)". Other brackets are part of the name. */
    private static List<String> split(String label) {
        Matcher parts = WITH_UNIT.matcher(label);
        return label.length() < 100 && parts.matches() && Units.volts(parts.group(2)).isPresent()
            ? List.of(parts.group(1), parts.group(2)) : List.of(label, "");
    }
}
