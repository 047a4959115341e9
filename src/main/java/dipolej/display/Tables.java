package dipolej.display;

import dipolej.model.Table;
import dipolej.run.Internal;
import ij.measure.ResultsTable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Tables as ImageJ shows them. */
@Internal
public final class Tables {
    private static final int DECIMALS = 3;
    /** ImageJ's code for scientific notation with this many decimals. */
    private static final int SCIENTIFIC = -DECIMALS;

    private Tables() {
    }

    public static ResultsTable toResultsTable(Table table) {
        ResultsTable results = new ResultsTable(table.rows());
        results.setNaNEmptyCells(true);
        for (Table.Column column : table.columns()) {
            int index = results.getFreeColumn(column.heading());
            if (column instanceof Table.Numbers numbers) {
                results.setValues(column.heading(), numbers.values());
                results.setDecimalPlaces(index, decimalsFor(numbers.values()));
            } else if (column instanceof Table.Text text) {
                IntStream.range(0, table.rows()).forEach(row -> results.setValue(index, row, text.values().get(row)));
            }
        }
        return results;
    }

    private static int decimalsFor(double[] values) {
        double[] sizes = Arrays.stream(values).filter(Double::isFinite).map(Math::abs).toArray();
        if (Arrays.stream(sizes).allMatch(size -> size == Math.rint(size))) {
            return 0;
        }
        return Arrays.stream(sizes).allMatch(size -> size < 0.01) ? SCIENTIFIC : DECIMALS;
    }
}
