package dipolej.forward;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dipolej.io.Recordings;
import dipolej.io.table.PointTable;
import dipolej.io.table.Row;
import dipolej.io.table.TextTable;
import dipolej.linalg.Matrices;
import dipolej.model.ChannelNames;
import dipolej.model.FieldModel;
import dipolej.model.RecordingRequest;
import dipolej.model.Sensors;
import dipolej.model.Vec3;
import dipolej.run.Run;
import dipolej.testing.SharedData;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

/** Against MNE-Python's lead fields, and the places of real responses. */
class ReferenceFieldsTest {
    private static final Vec3 ORIGIN = Vec3.ofMillimetres(0, 0, 40);
    private static final String VECTORVIEW = "sample/audvis-ave.fif.gz";
    private static final String CTF = "ctf/somatosensory-ave.fif";

    @Test
    void vectorviewSphere() {
        assertMatches("sphere-vectorview", VECTORVIEW, 0.01, ReferenceFieldsTest::sphere);
    }

    @Test
    void compensatedCtfSphere() {
        assertMatches("sphere-ctf", CTF, 0.01, ReferenceFieldsTest::sphere);
    }

    @Test
    void theDefaultGridReachesTheRealResponses() {
        SphereModel sample = SphereModel.fit(sensors(VECTORVIEW));
        assertTrue(sample.inBrain(Vec3.ofMillimetres(-18, -60, 66)) && sample.inBrain(Vec3.ofMillimetres(-66, 6, 60)));
        assertTrue(SphereModel.fit(sensors(CTF)).inBrain(Vec3.ofMillimetres(-30, -6, 114)));
    }

    private static FieldModel sphere(Sensors sensors, List<String> channels) {
        return SphereModel.of(sensors, channels, Optional.of(ORIGIN), Conductivities.SPHERE);
    }

    private static Sensors sensors(String recording) {
        try (Run run = Run.silent()) {
            return Recordings.read(SharedData.file(recording), RecordingRequest.ALL, run).sensors();
        }
    }

    private static void assertMatches(String table, String recording, double tolerance,
        BiFunction<Sensors, List<String>, FieldModel> model) {
        Sensors sensors = sensors(recording);
        List<Row> rows = TextTable.read(SharedData.file("expected/leadfield-" + table + ".tsv"), "channel").rows();
        List<String> names = rows.stream().map(row -> row.text(0)).toList();
        DMatrixRMaj actual = Matrices.transpose(Fields.at(model.apply(sensors, names),
            PointTable.read(SharedData.file("expected/probe-sources.tsv")).positions()));
        DMatrixRMaj expected = new DMatrixRMaj(rows.stream().map(row -> IntStream.range(1, row.size())
            .mapToDouble(row::number).toArray()).toArray(double[][]::new));
        int[] channels = new ChannelNames(sensors.names()).indicesOf(names, recording);
        IntStream.range(0, names.size()).boxed()
            .collect(Collectors.groupingBy(row -> sensors.channels().get(channels[row]).type()))
            .forEach((type, ofType) -> {
                int[] picked = ofType.stream().mapToInt(Integer::intValue).toArray();
                double error = Fields.relativeError(Matrices.rows(expected, picked), Matrices.rows(actual, picked));
                System.out.printf(Locale.ROOT, "%s, %s: %.4f%% from MNE-Python%n", table, type, 100 * error);
                assertEquals(0, error, tolerance, type::name);
            });
    }
}
