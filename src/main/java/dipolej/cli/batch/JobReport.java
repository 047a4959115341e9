package dipolej.cli.batch;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import com.google.gson.annotations.SerializedName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * What a batch takes from a {@code report.json}.
 *
 * @param files the files of its folder that DipoleJ wrote
 */
record JobReport(String program, Map<String, String> files, List<String> warnings, Peak peak) {
    static final String FILE = "report.json";
    static final String PROGRAM = "DipoleJ";

    /** Where and when an estimate is strongest; NaN for a command that makes none. */
    record Peak(@SerializedName("position_mm") List<Double> position, @SerializedName("time_ms") double time,
            double value) {
        static final Peak NONE = new Peak(Collections.nCopies(3, Double.NaN), Double.NaN, Double.NaN);
    }

    JobReport {
        files = Objects.requireNonNullElse(files, Map.of());
        warnings = Objects.requireNonNullElse(warnings, List.of());
        peak = Objects.requireNonNullElse(peak, Peak.NONE);
    }

    /** Empty if the folder has no report, or one that is not DipoleJ's. */
    static Optional<JobReport> in(Path folder) {
        try {
            return Optional.ofNullable(new Gson().fromJson(Files.readString(folder.resolve(FILE)), JobReport.class))
                .filter(report -> PROGRAM.equals(report.program));
        } catch (IOException | JsonParseException notOurs) {
            return Optional.empty();
        }
    }
}
