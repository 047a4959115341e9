package dipolej.io;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dipolej.run.DipoleJException;
import java.util.Arrays;
import org.junit.jupiter.api.function.Executable;

/** Checks the sentence with which a reader refuses a file. */
public final class Refusals {
    private Refusals() {
    }

    /** The action must fail with a message that holds each of the phrases. */
    public static void assertRefused(Executable action, String... phrases) {
        String message = assertThrows(DipoleJException.class, action).getMessage();
        assertTrue(Arrays.stream(phrases).allMatch(message::contains), message);
    }
}
