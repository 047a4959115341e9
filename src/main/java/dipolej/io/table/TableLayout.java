package dipolej.io.table;

import dipolej.forward.StandardMontage;
import dipolej.io.Labels;
import dipolej.model.ChannelType;
import dipolej.model.RecordingRequest;
import dipolej.run.DipoleJException;
import dipolej.run.Limits;
import dipolej.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Where a table keeps its channels and its samples.
 *
 * @param labels each channel's label, perhaps with a unit in brackets; none if the table has none
 * @param channels each channel's column, or its index among the rows of numbers
 * @param firstColumn with channels in rows, the column of the first sample
 */
record TableLayout(boolean channelsInRows, List<String> labels, int[] channels, int firstColumn, int samples,
        Optional<TimeColumn> times) {
    /** Reads through the table once. The number of sensors, if known, tells which way a table with no labels lies. */
    static TableLayout of(NumberTable table, OptionalInt sensors, Run run) {
        OptionalInt time = IntStream.range(0, table.columns())
            .filter(i -> TimeColumn.isNamedBy(table.name(i)) && table.first().isNumber(i)).findFirst();
        boolean named = IntStream.range(0, table.columns()).anyMatch(i -> !table.name(i).isEmpty()
            && !DecimalMark.isNumber(table.name(i)));
        if (time.isEmpty() && (table.hasRowLabels() || hasTimesOnTop(table))) {
            return labelledRows(table, run);
        }
        int[] columns = IntStream.range(0, table.columns()).filter(i -> !OptionalInt.of(i).equals(time))
            .filter(i -> table.header().isEmpty() || (!table.name(i).isEmpty() && holdsSamples(table, i))).toArray();
        Optional<TimeColumn> times = time.stream().mapToObj(i -> new TimeColumn(table.name(i))).findAny();
        int rows = table.forEachRow(Integer.MAX_VALUE,
            (row, index) -> times.ifPresent(column -> column.add(row, time.getAsInt())), run);
        if (named) {
            return new TableLayout(false, Arrays.stream(columns).mapToObj(table::name).toList(), columns, 0, rows,
                times);
        }
        int count = sensors.orElseThrow(() -> new DipoleJException(table.file() + " does not name its channels: add a "
            + "row or a column of names, or give a table of them as sensors."));
        if ((count == rows) == (count == columns.length)) {
            throw new DipoleJException(table.file() + " has " + rows + " rows and " + columns.length + " columns, of "
                + "which just one must be the " + count + " sensors: add a row or a column of channel names.");
        }
        return count == rows
            ? new TableLayout(true, List.of(), IntStream.range(0, rows).toArray(), columns[0], columns.length, times)
            : new TableLayout(false, List.of(), columns, 0, rows, times);
    }

    /** Receives a cell, with its channel and its sample within the span. */
    @FunctionalInterface
    interface CellSink {
        void accept(Row row, int column, int channel, int sample);
    }

    void forEachCell(NumberTable table, RecordingRequest.Span span, CellSink sink, Run run) {
        table.forEachRow(channelsInRows ? Integer.MAX_VALUE : span.to(), (row, index) -> {
            if (channelsInRows) {
                int channel = Arrays.binarySearch(channels, index);
                for (int sample = 0; sample < span.length() && channel >= 0; sample++) {
                    sink.accept(row, firstColumn + span.from() + sample, channel, sample);
                }
            } else if (index >= span.from()) {
                for (int channel = 0; channel < channels.length; channel++) {
                    sink.accept(row, channels[channel], channel, index - span.from());
                }
            }
        }, run);
    }

    /** Columns of text, such as a condition, are passed over; one named like a channel or a marker never is. */
    private static boolean holdsSamples(NumberTable table, int column) {
        return table.first().isNumber(column) || StandardMontage.position(table.name(column)).isPresent()
            || table.name(column).matches(".*\\d.*") || Labels.typeOf(table.name(column)) == ChannelType.TRIGGER;
    }

    /** Values that rise in equal steps are times, under any heading that is not an electrode's. */
    private static boolean isRamp(Row row) {
        double[] values = IntStream.range(1, row.size()).mapToDouble(row::number).toArray();
        return values.length > 3 && StandardMontage.position(row.text(0)).isEmpty() && IntStream.range(2, values.length)
            .allMatch(i -> Math.abs((values[i] - values[i - 1]) / (values[1] - values[0]) - 1) < 0.01)
            && values[1] > values[0];
    }

    private static boolean hasTimesOnTop(NumberTable table) {
        return table.header().isEmpty() && table.first().cell(0).isEmpty();
    }

    private static TableLayout labelledRows(NumberTable table, Run run) {
        List<String> labels = new ArrayList<>();
        IntStream.Builder rows = IntStream.builder();
        List<TimeColumn> times = new ArrayList<>();
        table.forEachRow(Integer.MAX_VALUE, (row, index) -> {
            String label = row.text(0);
            if (TimeColumn.isNamedBy(label) || (index == 0 && (TableFormat.isCorner(label) || isRamp(row)))) {
                TimeColumn column = new TimeColumn(TimeColumn.isNamedBy(label) ? label : "");
                IntStream.range(1, table.columns()).forEach(i -> column.add(row, i));
                times.add(column);
            } else {
                labels.add(label);
                rows.add(index);
                Limits.CHANNELS.check(labels.size(), table.file().toString());
            }
        }, run);
        if (labels.size() > 2 && Set.copyOf(labels).size() <= labels.size() / 2) {
            throw table.first()
                .error("starts with text that other rows repeat, so it is no channel's name; remove that "
                + "column, or add one named time (ms).");
        }
        return new TableLayout(true, labels, rows.build().toArray(), 1, table.columns() - 1,
            times.stream().findFirst());
    }
}
