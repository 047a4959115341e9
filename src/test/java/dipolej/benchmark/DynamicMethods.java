package dipolej.benchmark;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dipolej.command.Shell;
import dipolej.inverse.Estimate;
import dipolej.inverse.Solver;
import dipolej.inverse.dynamic.Basis;
import dipolej.inverse.dynamic.DynamicOptions;
import dipolej.inverse.dynamic.DynamicSolver;
import dipolej.inverse.dynamic.Prior;
import dipolej.inverse.minnorm.MinimumNormOptions;
import dipolej.inverse.minnorm.MinimumNormSolver;
import dipolej.run.Monitor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.io.FileUtils;

/** The papers' algorithms, by the papers' names. */
final class DynamicMethods {
    private DynamicMethods() {
    }

    static Solver<Estimate> minimumNorm(double snr) {
        return new MinimumNormSolver(MinimumNormOptions.DEFAULT.withMethod(MinimumNormOptions.Method.MNE).withSnr(snr));
    }

    /** Lamus's dMAP-EM. */
    static DynamicOptions.Builder paper(double snr) {
        return DynamicOptions.builder().prior(Prior.INVERSE_GAMMA).basis(Basis.POINT).snr(snr).depth(0).iterations(15)
            .tolerance(0).uncertainty(false);
    }

    static DynamicOptions.Builder defaults() {
        return DynamicOptions.builder().uncertainty(false);
    }

    static DynamicSolver solver(DynamicOptions.Builder choices) {
        return new DynamicSolver(choices.build());
    }

    /** The eight of Pirondini's table I, all of which learn the noise. */
    static Map<String, DynamicSolver> pirondini() {
        Map<String, DynamicSolver> methods = new LinkedHashMap<>();
        List<String> names = List.of("MAP", "LAP", "JEFF", "LOG");
        for (boolean dynamics : new boolean[] {false, true}) {
            for (Prior prior : Prior.values()) {
                methods.put((dynamics ? "d" : "s") + names.get(prior.ordinal()),
                    solver(paper(DynamicScene.PIRONDINI_SNR).prior(prior).dynamics(dynamics).learnNoise(true)
                        .basis(prior == Prior.INVERSE_GAMMA ? Basis.POINT : Basis.SMOOTH)));
            }
        }
        return methods;
    }

    /** Runs the command, and returns its report. */
    static JsonObject command(Map<String, String> keys) {
        return inFolder(folder -> {
            Map<String, String> all = new HashMap<>(keys);
            all.put("output", folder.toString());
            Shell.run("dynamic", all, Monitor.SILENT);
            try {
                return JsonParser.parseString(Files.readString(folder.resolve("report.json"))).getAsJsonObject();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    static <T> T inFolder(Function<Path, T> work) {
        try {
            Path folder = Files.createTempDirectory("dipolej");
            try {
                return work.apply(folder);
            } finally {
                FileUtils.deleteDirectory(folder.toFile());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
