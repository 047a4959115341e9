package dipolej.io.table;

import dipolej.model.SourceSpace;
import dipolej.model.Vec3;
import dipolej.run.DipoleJException;
import dipolej.run.Internal;
import dipolej.run.Limits;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Tables of points: {@code x_mm y_mm z_mm}, and optionally the normals {@code nx ny nz}. */
@Internal
public final class PointTable {
    /** Every name that the first coordinate's column may have. */
    public static final List<String> X_NAMES = List.of("x_mm", "x_cm", "x_m", "x");

    private static final double LARGEST_HEAD_METRES = 0.25;
    private static final double LARGEST_HEAD_CENTIMETRES = 25;

    private PointTable() {
    }

    /** The points in metres. A table of three or six columns needs no header. */
    public static SourceSpace read(Path file) {
        Optional<TextTable> named = TextTable.find(file, X_NAMES.toArray(String[]::new));
        List<Row> rows = named.map(TextTable::rowsWithoutTotals).orElseGet(() -> unnamedRows(file));
        String name = String.valueOf(file.getFileName());
        Limits.SOURCES.check(rows.size(), name);
        Optional<Function<Row, Vec3>> inMetres = named.flatMap(table -> positions(table, ""));
        SourceSpace points = SourceSpace.points(inMetres.map(position -> rows.stream().map(position).toList())
                .orElseGet(() -> toMetres(rows.stream().map(named.map(table -> vectors(table, "x", "y", "z"))
                        .orElse(vectors(0, 1, 2))).toList(), name)));
        Optional<Function<Row, Vec3>> normals = named.isEmpty() && rows.get(0).size() == 6
                ? Optional.of(vectors(3, 4, 5))
                : named.filter(table -> table.column("nx").isPresent()).map(table -> vectors(table, "nx", "ny", "nz"));
        return normals.map(normal -> points.withNormals(rows.stream().map(row -> direction(row, normal)).toList()))
                .orElse(points);
    }

    /** Reads a row's position in metres, if the table has {@code <prefix>x_mm}, or the same in cm or m. */
    public static Optional<Function<Row, Vec3>> positions(TextTable table, String prefix) {
        List<String> units = List.of("mm", "cm", "m");
        double[] metres = {1e-3, 1e-2, 1};
        for (int i = 0; i < metres.length; i++) {
            String unit = units.get(i);
            double scale = metres[i];
            if (table.column(prefix + "x_" + unit).isPresent()) {
                return Optional.of(vectors(table, prefix + "x_" + unit, prefix + "y_" + unit, prefix + "z_" + unit)
                        .andThen(point -> point.times(scale)));
            }
        }
        return Optional.empty();
    }

    /** Reads three named columns of a row. */
    public static Function<Row, Vec3> vectors(TextTable table, String x, String y, String z) {
        return vectors(table.requireColumn(x), table.requireColumn(y), table.requireColumn(z));
    }

    public static Function<Row, Vec3> vectors(int x, int y, int z) {
        return row -> new Vec3(row.number(x), row.number(y), row.number(z));
    }

    /** Source positions that came with no unit, which their size must give away. */
    public static List<Vec3> toMetres(List<Vec3> points, String file) {
        double farthest = points.stream().mapToDouble(Vec3::length).max().orElse(0);
        if (farthest > LARGEST_HEAD_METRES && farthest <= LARGEST_HEAD_CENTIMETRES) {
            throw new DipoleJException("The positions in " + file + " have no unit and could be in cm or mm; give "
                    + "them in a table whose columns are named x_mm, y_mm, z_mm or x_cm, y_cm, z_cm.");
        }
        double scale = farthest > LARGEST_HEAD_METRES ? 1e-3 : 1;
        return points.stream().map(point -> point.times(scale)).toList();
    }

    private static Vec3 direction(Row row, Function<Row, Vec3> normal) {
        Vec3 direction = normal.apply(row).unit();
        if (!(direction.length() > 0)) {
            throw row.error("has a normal of no length; give it a direction, or remove the columns nx, ny and nz.");
        }
        return direction;
    }

    private static List<Row> unnamedRows(Path file) {
        List<Row> rows = TextTable.rowsOf(file).stream().dropWhile(row -> row.size() == 1).toList();
        int width = rows.isEmpty() ? 0 : rows.get(0).size();
        if ((width != 3 && width != 6) || !rows.get(0).isNumber(0)) {
            throw new DipoleJException(file.getFileName()
                    + " has no column named x_mm; name the coordinates' columns x_mm, y_mm and z_mm.");
        }
        rows.stream().filter(row -> row.size() != width).findFirst().ifPresent(row -> {
            throw TextTable.misaligned(row, width);
        });
        return rows;
    }
}
