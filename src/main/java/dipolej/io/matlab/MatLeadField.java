package dipolej.io.matlab;

import dipolej.io.ForeignLeadField;
import dipolej.io.electrodes.Axes;
import dipolej.io.table.PointTable;
import dipolej.model.SourceSpace;
import dipolej.model.Vec3;
import dipolej.run.DipoleJException;
import dipolej.run.Internal;
import dipolej.run.Limits;
import dipolej.run.Memory;
import dipolej.run.Run;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import us.hebi.matlab.mat.types.Sparse;

/** A lead field as FieldTrip or Brainstorm saves it, or as the largest matrix of any MAT file. */
@Internal
public final class MatLeadField {
    private MatLeadField() {
    }

    public static ForeignLeadField read(Path file, Run run) {
        Value variables = MatFiles.read(file, run);
        List<Value> scopes = Stream.concat(Stream.of(variables), variables.fields().stream()).toList();
        Optional<Value> fieldTrip = scopes.stream().filter(scope -> scope.find("pos").isPresent()
            && scope.find("leadfield").filter(cells -> !cells.isNumeric()).isPresent()).findFirst();
        if (fieldTrip.isPresent()) {
            return fieldTrip(fieldTrip.get());
        }
        ToIntFunction<Value> largest = scope -> largestMatrix(scope).map(Value::size).orElse(0);
        Value scope = scopes.stream().max(Comparator.comparingInt(largest)).orElseThrow();
        Value matrix = largestMatrix(scope).orElseThrow(() -> new DipoleJException(file
            + " holds no lead field: save a matrix of channels by sources, with one or three columns for each."));
        run.log("The lead field is " + matrix.name() + " of " + file);
        return plain(scope, matrix);
    }

    private static Optional<Value> largestMatrix(Value scope) {
        return scope.find("Gain").or(() -> scope.fields().stream().filter(value -> value.isNumeric()
            && !(value.array() instanceof Sparse) && value.length(0) > 3 && value.size() > 3 * value.length(0))
            .max(Comparator.comparingInt(Value::size)));
    }

    /** Brainstorm's positions and moments have the nose along +x. */
    private static ForeignLeadField plain(Value scope, Value matrix) {
        Axes axes = scope.find("GridLoc").isPresent() ? Axes.NOSE_X : Axes.NOSE_Y;
        int rows = matrix.length(0);
        int columns = matrix.size() / rows;
        // Channels x sources x 3 holds all of x, then all of y; every other shape keeps a source's moments together.
        boolean axisLast = matrix.length(2) == 3 && matrix.length(1) != 3;
        DMatrixRMaj values = allocate(rows, columns, matrix);
        for (int column = 0; column < columns; column++) {
            int stored = axisLast ? column % 3 * (columns / 3) + column / 3 : column;
            for (int row = 0; row < rows; row++) {
                values.unsafe_set(row, column, matrix.number(stored * rows + row));
            }
        }
        Optional<SourceSpace> sources = scope.findAny("GridLoc", "pos", "positions", "sources").map(positions ->
            SourceSpace.points(PointTable.toMetres(points(positions, axes), scope.file().toString())));
        sources = sources.map(points -> scope.findAny("GridOrient", "normals", "ori")
            .filter(normals -> normals.length(0) == points.size())
            .map(normals -> points.withNormals(points(normals, axes).stream().map(Vec3::unit).toList()))
            .orElse(points));
        if (sources.isPresent() && columns == 3 * sources.get().size()) {
            turnMoments(values, axes);
        }
        return new ForeignLeadField(scope.file().toString(), values,
            scope.findAny("label", "labels", "channels", "ch_names").map(Value::texts).orElse(List.of()), sources);
    }

    private static ForeignLeadField fieldTrip(Value model) {
        List<Value> cells = model.get("leadfield").elements();
        int[] inside = IntStream.range(0, cells.size()).filter(i -> cells.get(i).size() > 1).toArray();
        if (inside.length == 0 || cells.size() != model.get("pos").length(0)) {
            throw model.unexpected("does not have a leadfield for the points of pos");
        }
        int channels = cells.get(inside[0]).length(0);
        if (Arrays.stream(inside)
                .anyMatch(i -> cells.get(i).length(0) != channels || cells.get(i).size() != 3L * channels)) {
            throw model.unexpected("does not have channels x 3 values at each point; use free orientations");
        }
        DMatrixRMaj values = allocate(channels, 3 * inside.length, model);
        for (int source = 0; source < inside.length; source++) {
            for (int i = 0; i < 3 * channels; i++) {
                values.unsafe_set(i % channels, 3 * source + i / channels, cells.get(inside[source]).number(i));
            }
        }
        Axes axes = FieldTripSensors.axes(model);
        turnMoments(values, axes);
        double metres = FieldTripSensors.metres(model);
        return new ForeignLeadField(model.file().toString(), values,
            model.find("label").map(Value::texts).orElse(List.of()),
            Optional.of(SourceSpace.points(Arrays.stream(inside)
                .mapToObj(i -> axes.toHead(model.get("pos").point(i)).times(metres)).toList())));
    }

    private static DMatrixRMaj allocate(int rows, int columns, Value from) {
        // The last number is read first, since a damaged header may claim more than there are.
        if (from.isNumeric()) {
            from.number(from.size() - 1);
        }
        Memory.require(16.0 * rows * columns, "Reading " + from.file(), "save fewer sources");
        return new DMatrixRMaj(rows, columns);
    }

    private static List<Vec3> points(Value matrix, Axes axes) {
        Limits.SOURCES.check(matrix.length(0), matrix.file().toString());
        return IntStream.range(0, matrix.length(0)).mapToObj(i -> axes.toHead(matrix.point(i))).toList();
    }

    private static void turnMoments(DMatrixRMaj values, Axes axes) {
        for (int i = 0; i < values.getNumElements(); i += 3) {
            Vec3 turned = axes.toHead(new Vec3(values.data[i], values.data[i + 1], values.data[i + 2]));
            values.data[i] = turned.x();
            values.data[i + 1] = turned.y();
        }
    }
}
