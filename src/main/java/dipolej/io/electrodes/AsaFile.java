package dipolej.io.electrodes;

import dipolej.io.binary.BinaryInput;
import dipolej.io.table.DecimalMark;
import dipolej.io.table.PointTable;
import dipolej.io.table.Row;
import dipolej.io.table.TextFiles;
import dipolej.io.table.TextTable;
import dipolej.model.Vec3;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** ASA's .elc: a list under {@code Positions}, labelled either line by line or in a list under {@code Labels}. */
final class AsaFile {
    private static final Pattern SECTION = Pattern.compile("(?i)(positions|labels|polygons|headshapepoints)\\W*");
    private static final Pattern KEY = Pattern.compile("(?i)(number|unit|type|reference)[a-z]*\\b.*");
    private static final Pattern COUNT = Pattern.compile("(?i)NumberPositions\\W*(\\d{1,9})\\W*");

    private AsaFile() {
    }

    static Map<String, Vec3> read(Path file) {
        List<String> lines = TextFiles.lines(file);
        List<Row> positions = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        List<String> inlineLabels = new ArrayList<>();
        String section = "";
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (line.isEmpty() || line.startsWith("#") || line.startsWith("```")) {
                continue;
            }
            if (SECTION.matcher(line).matches() || KEY.matcher(line).matches()) {
                section = TextTable.key(line);
            } else if (section.equals("labels")) {
                labels.add(line);
            } else if (section.equals("positions")) {
                int colon = line.lastIndexOf(':');
                inlineLabels.add(TextFiles.trim(line.substring(0, Math.max(0, colon))));
                positions.add(new Row(String.valueOf(file.getFileName()), i + 1L, Arrays.asList(
                    TextFiles.trim(line.substring(colon + 1)).replace(',', '.').split("\\s+")), DecimalMark.POINT));
            }
        }
        List<String> names = inlineLabels.contains("") ? spread(labels, positions.size()) : inlineLabels;
        int announced = lines.stream().map(COUNT::matcher).filter(Matcher::matches)
            .mapToInt(count -> Integer.parseInt(count.group(1))).findFirst().orElse(positions.size());
        if (names.size() != positions.size() || announced != positions.size()) {
            throw BinaryInput.damaged(file, "it announces " + announced + " electrodes but has " + positions.size()
                + " positions and " + names.size() + " labels");
        }
        Map<String, Vec3> points = new LinkedHashMap<>();
        for (int i = 0; i < announced; i++) {
            Row row = positions.get(i);
            ElectrodeFiles.put(points, names.get(i), PointTable.vectors(0, 1, 2).apply(row), row);
        }
        return points;
    }

    /** Labels stand one to a line, or several. */
    private static List<String> spread(List<String> lines, int count) {
        return lines.size() == count ? lines
            : lines.stream().flatMap(line -> Arrays.stream(line.split(line.contains("\t") ? "\t+" : " +"))).toList();
    }
}
