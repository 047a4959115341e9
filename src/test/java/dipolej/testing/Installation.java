package dipolej.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Fiji, ImageJ2 or plain ImageJ folder, named by the environment variable {@code DIPOLEJ_HOST}. */
public record Installation(Path folder) {
    /** Skips the test or benchmark where none is named. */
    public static Installation named() {
        String folder = System.getenv("DIPOLEJ_HOST");
        assumeTrue(folder != null, "DIPOLEJ_HOST does not name an installation of Fiji or ImageJ");
        return new Installation(Path.of(folder).toAbsolutePath());
    }

    public boolean isPlain() {
        return Files.exists(folder.resolve("ij.jar"));
    }

    /** The command line that runs a macro in it, with its windows, and with preferences of its own. */
    public List<String> running(Path macro, Path home) throws IOException {
        List<String> line = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx2g", "-Duser.home=" + home, "-Dplugins.dir=" + folder));
        if (isPlain()) {
            line.addAll(List.of("-cp", folder.resolve("ij.jar").toString(), "ij.ImageJ", "-port0", "-macro"));
        } else {
            line.addAll(List.of("--add-opens=java.base/java.lang=ALL-UNNAMED",
                "--add-opens=java.desktop/sun.awt=ALL-UNNAMED", "-Dimagej.dir=" + folder,
                "-Dscijava.app.directory=" + folder, "-cp", jars(), "net.imagej.Main", "--forbid-single-instance",
                "--run"));
        }
        line.add(macro.toString());
        return line;
    }

    private String jars() throws IOException {
        try (Stream<Path> files = Stream.concat(Files.walk(folder.resolve("jars")),
                Files.walk(folder.resolve("plugins")))) {
            return files.filter(Files::isDirectory).map(inside -> inside + File.separator + "*")
                .collect(Collectors.joining(File.pathSeparator));
        }
    }
}
