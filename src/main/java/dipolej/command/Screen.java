package dipolej.command;

import dipolej.display.Tables;
import dipolej.display.figure.Charts;
import dipolej.model.Chart;
import dipolej.model.Table;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** ImageJ's windows, or without a display what a macro can still reach. It remembers what it has shown. */
final class Screen {
    private final List<ImagePlus> images = new ArrayList<>();
    private final List<ResultsTable> tables = new ArrayList<>();

    static boolean hasDisplay() {
        return !GraphicsEnvironment.isHeadless();
    }

    static Optional<ImagePlus> activeImage() {
        return Optional.ofNullable(WindowManager.getCurrentImage());
    }

    static List<ImagePlus> openImages() {
        int[] ids = Objects.requireNonNullElse(WindowManager.getIDList(), new int[0]);
        return Stream.concat(activeImage().stream(), Arrays.stream(ids).mapToObj(WindowManager::getImage))
            .filter(Objects::nonNull).distinct().toList();
    }

    static Optional<ImagePlus> imageTitled(String title) {
        return openImages().stream().filter(image -> image.getTitle().equals(title)).findFirst();
    }

    /** Shows the image, with -1, -2 and so on added to a title that is taken. */
    void image(ImagePlus image) {
        image.setTitle(WindowManager.makeUniqueName(image.getTitle()));
        images.add(image);
        if (hasDisplay() || IJ.isMacro()) {
            image.show();
        } else {
            WindowManager.setTempCurrentImage(image);
        }
    }

    void table(Table table) {
        ResultsTable results = Tables.toResultsTable(table);
        tables.add(results);
        if (hasDisplay()) {
            results.show(table.name());
        } else {
            // The only table that a headless macro can read.
            Analyzer.setResultsTable(results);
        }
    }

    void chart(Chart chart) {
        if (hasDisplay()) {
            Charts.toPlot(chart).show();
        }
    }

    List<ImagePlus> images() {
        return List.copyOf(images);
    }

    List<ResultsTable> tables() {
        return List.copyOf(tables);
    }
}
