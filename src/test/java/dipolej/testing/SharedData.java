package dipolej.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Real recordings and reference values, which live beside the project and are not part of it. */
public final class SharedData {
    private static final Path ROOT = Path.of("..", "shared", "data");

    private SharedData() {
    }

    /** The file, such as "sample/audvis-cov.fif". Skips the test where it is missing. */
    public static Path file(String name) {
        Path file = ROOT.resolve(name);
        Assumptions.assumeTrue(Files.exists(file), () -> "Skipped: " + file + " is not here.");
        return file;
    }
}
