package dipolej.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dipolej.io.stc.StcFile;
import dipolej.linalg.Matrices;
import dipolej.model.Vec3;
import dipolej.run.Monitor;
import dipolej.testing.SharedData;
import dipolej.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DynamicMapEmTest {
    @TempDir
    Path output;

    @Test
    void theExactEStepGivesTheReference() throws IOException {
        run(sample(), "condition=Right visual", "noise=" + SharedData.file("sample/audvis-cov.fif"),
            "channels=grad", "tmin=60", "tmax=140", "forward=" + SharedData.file("sample/cortex324-grad-fwd.fif"),
            "estep=exact", "prior=inverse-gamma", "basis=point", "snr=2.236", "depth=0", "iterations=3",
            "tolerance=0");

        DMatrixRMaj expected = new DMatrixRMaj(Files.readAllLines(SharedData.file("expected/dynamic-exact.tsv"))
            .stream().skip(1).map(line -> Stream.of(line.split("\t")).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new));
        int[] samples = {0, 19, 48};
        for (int column = 0; column < 6; column++) {
            DMatrixRMaj wanted = CommonOps_DDRM.extractColumn(expected, column, null);
            DMatrixRMaj error = new DMatrixRMaj(frame(column < 3 ? "amplitude" : "sd", samples[column % 3]));
            CommonOps_DDRM.subtractEquals(error, wanted);
            assertEquals(0, NormOps_DDRM.normF(error) / NormOps_DDRM.normF(wanted), 1e-3, "column " + column);
        }
        assertTrue(Files.exists(output.resolve("log-posterior.png")));
    }

    @Test
    void theDefaultsFindTheVisualResponse() throws IOException {
        run(sample(), "condition=Right visual", "noise=" + SharedData.file("sample/audvis-cov.fif"),
            "bads=MEG 2443", "channels=meg", "head=sphere", "origin=0,0,40", "tmin=75", "tmax=110",
            "uncertainty=false");

        assertEquals(0, peak().distance(Vec3.ofMillimetres(-18, -60, 66)), 0.020);
        assertFalse(Files.exists(output.resolve("sd.nii.gz")));
    }

    @Test
    void theKeysReachTheSolver() throws IOException {
        run(TestData.DEMO, "spacing=20", "prior=inverse-gamma", "beta=2", "update=em", "initial=fixed", "iterations=2",
            "learnnoise=true", "correlation=3", "tmin=60", "tmax=140");

        JsonObject options = report().getAsJsonObject("options");
        assertEquals(2, options.get("beta").getAsDouble(), 1e-9);
        assertEquals(List.of("em", "fixed", "true", "3.0"), Stream.of("update", "initial", "learnnoise", "correlation")
            .map(key -> options.get(key).getAsString()).toList());
        assertEquals(3, report().getAsJsonArray("objective").size());
        assertTrue(Files.exists(output.resolve("sd.nii.gz")));
    }

    private JsonObject report() throws IOException {
        return JsonParser.parseString(Files.readString(output.resolve("report.json"))).getAsJsonObject();
    }

    private Vec3 peak() throws IOException {
        JsonArray place = report().getAsJsonObject("peak").getAsJsonArray("position_mm");
        return Vec3.ofMillimetres(place.get(0).getAsDouble(), place.get(1).getAsDouble(), place.get(2).getAsDouble());
    }

    private static Path sample() {
        return SharedData.file("sample/audvis-ave.fif.gz");
    }

    private void run(Path recording, String... keys) {
        Map<String, String> values = Stream.of(keys).map(key -> key.split("=", 2))
            .collect(Collectors.toMap(key -> key[0], key -> key[1]));
        values.put("recording", recording.toString());
        values.put("output", output.toString());
        Shell.run("dynamic", values, Monitor.SILENT);
    }

    /** In nAm, the left hemisphere first. */
    private double[] frame(String stem, int sample) {
        return Stream.of("-lh.stc", "-rh.stc").map(side -> StcFile.read(output.resolve(stem + side)).values())
            .flatMapToDouble(values -> Arrays.stream(Matrices.row(values, sample))).map(value -> 1e9 * value).toArray();
    }
}
