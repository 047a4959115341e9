package dipolej.io.table;

import dipolej.io.Companions;
import dipolej.io.Description;
import dipolej.io.Events;
import dipolej.io.Labels;
import dipolej.io.Planes;
import dipolej.io.RecordingFormat;
import dipolej.io.Units;
import dipolej.model.Channel;
import dipolej.model.Recording;
import dipolej.model.RecordingRequest;
import dipolej.model.Sensors;
import dipolej.model.TimeAxis;
import dipolej.run.DipoleJException;
import dipolej.run.Internal;
import dipolej.run.Limits;
import dipolej.run.Run;
import java.nio.file.Path;
import java.util.Arrays;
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
        Recording recording = Recording.ofPlanes(sensors, whole.slice(span.from(), span.to()),
            List.of(plane(table, layout, span, sensors, scales, run)));
        if (units.stream().allMatch(String::isEmpty)) {
            Units.infer(recording, file, run);
        }
        return Events.with(recording, List.of());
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

    private static float[] plane(NumberTable table, TableLayout layout, RecordingRequest.Span span, Sensors sensors,
            double[] scales, Run run) {
        int[] channels = layout.channels();
        int length = span.length();
        float[] plane = Planes.allocate(1, channels.length, length, table.file()).get(0);
        table.forEachRow(layout.channelsInRows() ? Integer.MAX_VALUE : span.to(), (row, index) -> {
            if (layout.channelsInRows()) {
                int channel = Arrays.binarySearch(channels, index);
                for (int i = 0; i < length && channel >= 0; i++) {
                    plane[channel * length + i] = (float) (scales[channel]
                        * value(row, layout.firstColumn() + span.from() + i, sensors.channels().get(channel)));
                }
            } else if (index >= span.from()) {
                for (int channel = 0; channel < channels.length; channel++) {
                    plane[channel * length + index - span.from()] = (float) (scales[channel]
                        * value(row, channels[channel], sensors.channels().get(channel)));
                }
            }
        }, run);
        return plane;
    }

    /** Markers and other side channels are often blank between their entries. */
    private static double value(Row row, int column, Channel channel) {
        return !channel.type().isData() && row.isMissing(column) ? 0 : row.number(column);
    }
}
