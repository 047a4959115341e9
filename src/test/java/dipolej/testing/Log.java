package dipolej.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dipolej.run.Monitor;

/** A monitor that keeps what it is told. */
public final class Log implements Monitor {
    private final StringBuffer text = new StringBuffer();

    @Override
    public void log(String message) {
        text.append(message).append('\n');
    }

    @Override
    public void warn(String message) {
        log("Warning: " + message);
    }

    public void assertHas(String phrase) {
        assertTrue(text.indexOf(phrase) >= 0, () -> "No \"" + phrase + "\" in:\n" + text);
    }
}
