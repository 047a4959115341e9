package dipolej.command;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * The part of {@code report.json} that says which files in its folder are DipoleJ's.
 *
 * @param files the family of the command that wrote each
 */
record Manifest(String program, Map<String, String> files) {
    static final String REPORT = "report.json";
    private static final long LARGEST_REPORT = 1 << 26;

    /** The manifest of the report in a folder; empty if there is none, or it is not ours. */
    static Optional<Manifest> in(Path folder) throws IOException {
        Path report = folder.resolve(REPORT);
        if (!Files.isRegularFile(report) || Files.size(report) > LARGEST_REPORT) {
            return Optional.empty();
        }
        try {
            String text = new String(Files.readAllBytes(report), StandardCharsets.UTF_8);
            return Optional.ofNullable(new Gson().fromJson(text, Manifest.class))
                .filter(manifest -> Menus.DIPOLEJ.equals(manifest.program) && manifest.files != null);
        } catch (JsonParseException e) {
            return Optional.empty();
        }
    }
}
