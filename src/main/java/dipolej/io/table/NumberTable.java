package dipolej.io.table;

import dipolej.run.DipoleJException;
import dipolej.run.Internal;
import dipolej.run.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A block of numbers that may be too long to hold as text, with whatever labels its rows and columns have. It keeps
 * the layout only, and streams the file again for each visit.
 *
 * @param header the row above the numbers, with any row of units joined to it
 * @param first the first row of numbers, which may start with a label
 * @param columns how many cells a full row has
 */
@Internal
public record NumberTable(Path file, Optional<Row> header, Row first, int columns) {
    private static final int ROWS_JUDGED = 60;
    private static final int CELLS_JUDGED = 1 << 18;
    private static final int FEWEST_ROWS_JUDGED = 12;

    /** Finds where the numbers start, below any titles. */
    public static NumberTable open(Path file) {
        List<Row> top = new ArrayList<>();
        try (RowReader reader = RowReader.open(file)) {
            long cells = 0;
            for (Optional<Row> row = reader.next(); row.isPresent()
                    && top.size() < (cells > CELLS_JUDGED ? FEWEST_ROWS_JUDGED : ROWS_JUDGED); row = reader.next()) {
                top.add(row.get());
                cells += row.get().size();
            }
        }
        int start = IntStream.range(0, top.size()).filter(i -> holdsValues(top, i) && !isNumbering(top, i))
            .findFirst().orElseThrow(() -> new DipoleJException(file.getFileName() + " has no rows of plain numbers "
                + "near its top; export it with a number in every cell, and only a title and names above them."));
        Row first = top.get(start);
        Optional<Row> header = header(top.subList(0, start), first);
        return new NumberTable(file, header, first, Math.max(first.size(), header.map(Row::size).orElse(0)));
    }

    /** A column's name; empty if it has none. */
    public String name(int column) {
        return header.map(row -> row.text(column)).orElse("");
    }

    /** Whether each row starts with a name. */
    public boolean hasRowLabels() {
        return !first.isNumber(0) && !first.isMissing(0) && !Character.isDigit(first.cell(0).charAt(0));
    }

    /** Gives the sink at most this many rows of numbers with their indices, and returns how many there were. */
    public int forEachRow(int most, ObjIntConsumer<Row> sink, Run run) {
        int index = 0;
        try (RowReader reader = RowReader.open(file)) {
            for (Optional<Row> next = reader.next(); next.isPresent() && index < most; next = reader.next()) {
                run.checkCancelled();
                Row row = next.get();
                if (row.line() >= first.line() && !TextTable.isComment(row) && !TextTable.isTotals(row)) {
                    if (row.size() > columns || (reader.hidesEmptyCells() && row.size() < columns)) {
                        throw TextTable.misaligned(row, columns);
                    }
                    sink.accept(row, index++);
                }
            }
        }
        return index;
    }

    /** A row that lines up with the next needs only one number: a faulty first row must not pass for a title. */
    private static boolean holdsValues(List<Row> rows, int index) {
        Row row = rows.get(index);
        Row next = rows.get(Math.min(index + 1, rows.size() - 1));
        long numbers = IntStream.range(0, row.size()).filter(row::isNumber).count();
        boolean isSetting = row.cell(0).endsWith(":") || (row.size() == 2 && !row.isNumber(0) && !row.isMissing(0));
        boolean namesByNumber = TimeColumn.isNamedBy(row.cell(0)) && next.isNumber(0);
        return row.size() > 1 && numbers > 0 && !TextTable.isComment(row) && !isSetting && !namesByNumber
            && (2 * numbers > row.size() || row.isNumber(0) || row.size() == next.size());
    }

    /** A header that only counts the columns: from 0, as pandas does, or from 1 after a cell that is no label. */
    private static boolean isNumbering(List<Row> rows, int index) {
        Row row = rows.get(index);
        int from = row.isNumber(0) ? 0 : 1;
        boolean mayBeHeader = index + 1 < rows.size() && (index == 0 || rows.get(index - 1).size() < row.size());
        return mayBeHeader && row.size() - from >= 3 && (from == 0 || TableFormat.isCorner(row.cell(0)))
            && IntStream.rangeClosed(0, from).anyMatch(base -> IntStream.range(from, row.size())
                .allMatch(i -> row.cell(i).equals(Integer.toString(i - from + base))));
    }

    private static Optional<Row> header(List<Row> above, Row first) {
        if (above.isEmpty()) {
            return Optional.empty();
        }
        boolean hasUnits = above.size() > 1 && TextTable.isUnits(above.get(above.size() - 1));
        Row last = above.get(above.size() - (hasUnits ? 2 : 1));
        Row names = TextTable.uncommented(last);
        if (names.size() < first.size() && (names.size() < 2 || TextTable.isComment(last)
                || names.cell(0).endsWith(":") || 3 * names.size() < first.size())) {
            return Optional.empty();
        }
        if (names.size() < first.size()) {
            throw TextTable.misaligned(first, names.size());
        }
        Row units = above.get(above.size() - 1);
        return Optional.of(!hasUnits ? names : new Row(names.file(), names.line(), IntStream.range(0, names.size())
            .mapToObj(i -> units.isMissing(i)
            || names.cell(i).matches("(?s).*[_ (\\[]" + Pattern.quote(units.cell(i)) + "\\W?")
                ? names.cell(i)
                : names.cell(i) + " (" + units.cell(i).replaceAll("[()\\[\\]]", "") + ")").toList(), names.mark()));
    }
}
