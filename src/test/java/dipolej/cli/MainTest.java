package dipolej.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dipolej.io.Recordings;
import dipolej.io.fif.FifWriter;
import dipolej.model.Recording;
import dipolej.model.RecordingRequest;
import dipolej.model.Vec3;
import dipolej.run.Run;
import dipolej.testing.SharedData;
import dipolej.testing.TestData;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    @TempDir
    Path folder;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream error = new ByteArrayOutputStream();

    private int run(String... arguments) {
        return Main.run(List.of(arguments), new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(error, true, StandardCharsets.UTF_8));
    }

    private JsonObject report(String name) throws IOException {
        return JsonParser.parseString(Files.readString(folder.resolve(name).resolve("report.json"))).getAsJsonObject();
    }

    private void assertRefused(String phrase, String... arguments) {
        Path output = folder.resolve("out");
        assertEquals(1, run(Stream.concat(Stream.of(arguments), Stream.of("output=" + output)).toArray(String[]::new)));
        List<String> lines = error.toString(StandardCharsets.UTF_8).lines().toList();
        assertEquals(1, lines.size(), lines.toString());
        assertTrue(lines.get(0).contains(phrase) && lines.get(0).endsWith("."), lines.get(0));
        assertFalse(Files.exists(output));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"colour=red | choose from recording", "condition=Smell | Two sources",
        "tmin=900 | -200.0 to 300.0 ms", "tmax=1,5 | tmax must be a number", "snr=abc | a number or auto",
        "prior=flat | inverse-gamma, laplace", "channels=eeg | choose from all, meg", "bads=MEG 9 | MEG 9",
        "noise=none.fif | highband", "noise=epochs | two or more", "baseline=1000,2000 | baseline holds no sample",
        "lowpass=100 | half the sampling rate", "dynamics=maybe | true or false", "iterations=1.5 | whole number",
        "threads=0 | threads must", "visual | is not key=value", "recording=twice | given twice"})
    void aBadKeyGetsOneSentenceAndNoOutput(String argument, String phrase) {
        assertRefused(phrase, "dynamic", "recording=" + TestData.DEMO, "spacing=25", argument);
    }

    @Test
    void aBackwardsWindowIsRefused() {
        assertRefused("tmin (100.0 ms) is after tmax", "dynamic", "recording=" + TestData.DEMO, "tmin=100", "tmax=50");
    }

    @Test
    void aTruncatedFileIsNamed() throws IOException {
        byte[] whole = Files.readAllBytes(TestData.DEMO);
        Path cut = Files.write(folder.resolve("cut-ave.fif"), Arrays.copyOf(whole, whole.length * 3 / 4));
        assertRefused("cut-ave.fif", "dynamic", "recording=" + cut);
    }

    @Test
    void aNanNamesItsChannelAndTime() throws IOException {
        try (Run run = Run.silent()) {
            Recording demo = Recordings.read(TestData.DEMO, RecordingRequest.ALL, run);
            demo.planes().get(0)[demo.time().samples() + 50] = Float.NaN;
            FifWriter.writeAverages(List.of(demo), folder.resolve("nan-ave.fif"));
            assertRefused(demo.sensors().names().get(1) + " has a sample that is NaN at 50.0 ms", "dynamic",
                "recording=" + folder.resolve("nan-ave.fif"), "spacing=25");
        }
    }

    @Test
    void helpComesFromTheDeclarations() {
        assertEquals(0, run("help", "minimum-norm"));
        assertTrue(out.toString(StandardCharsets.UTF_8).contains("method=eloreta  [mne, dspm, sloreta, eloreta]"));
        assertRefused("choose from open", "dymanic");
    }

    @Test
    void anOpenedRecordingAndAnEstimatedNoiseGiveTheSameAnswerAsTheFile() throws IOException {
        String demo = "recording=" + TestData.DEMO;
        assertEquals(0, run("open", demo, "output=" + folder.resolve("open")));
        assertEquals(0, run("noise", demo, "output=" + folder.resolve("noise")));
        assertEquals(0, run("minimum-norm", demo, "spacing=15", "output=" + folder.resolve("direct")));
        for (String noise : List.of("noise.tif", "noise-cov.fif")) {
            assertEquals(0, run("minimum-norm", "recording=" + folder.resolve("open/recording.tif"), "spacing=15",
                "noise=" + folder.resolve("noise").resolve(noise), "backend=ejml", "output=" + folder.resolve("steps"),
                "snr=" + report("direct").getAsJsonObject("options").get("snr")));
            assertEquals(1, report("steps").getAsJsonObject("peak").get("value").getAsDouble()
                / report("direct").getAsJsonObject("peak").get("value").getAsDouble(), 1e-4);
        }
        assertEquals("OpenBLAS", report("direct").get("backend").getAsString());
        assertEquals("EJML", report("steps").get("backend").getAsString());
        assertTrue(report("direct").getAsJsonObject("seconds").keySet()
            .containsAll(List.of("read", "forward", "solve", "uncertainty", "write")));
    }

    @Test
    void theMainJobFindsTheVisualResponse() throws IOException {
        assertEquals(0, run("dynamic", "recording=" + SharedData.file("sample/audvis-ave.fif.gz"),
            "condition=Right visual", "noise=" + SharedData.file("sample/audvis-cov.fif"), "bads=MEG 2443",
            "channels=meg", "head=sphere", "origin=0,0,40", "tmin=75", "tmax=110", "output=" + folder.resolve("real")));
        double[] peak = new Gson().fromJson(report("real").getAsJsonObject("peak").get("position_mm"),
            double[].class);
        assertEquals(0, new Vec3(peak[0], peak[1], peak[2]).distance(new Vec3(-18, -60, 66)), 20);
    }
}
