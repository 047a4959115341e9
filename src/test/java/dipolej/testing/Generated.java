package dipolej.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Files in the project that are made from the code. With -Dregenerate=true the tests rewrite them. */
public final class Generated {
    private Generated() {
    }

    public static boolean isRegenerating() {
        return Boolean.getBoolean("regenerate");
    }

    public static void assertCurrent(Path file, String text) throws IOException {
        if (isRegenerating()) {
            Files.writeString(file, text);
        }
        assertEquals(text, Files.readString(file).replace("\r\n", "\n"),
            file + " is out of date: run mvn test -Dregenerate=true -Dtest=DeclarationsTest,PublicApiTest");
    }
}
