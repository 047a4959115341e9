package dipolej.cli;

import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.nio.file.Path;

/** Asks a second Java for a display, because one that has tried a stale DISPLAY can no longer draw even off screen. */
final class DisplayProbe {
    private DisplayProbe() {
    }

    /** Fails where there is no display. */
    public static void main(String[] arguments) {
        System.exit(GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices().length > 0 ? 0 : 1);
    }

    static boolean findsDisplay() {
        if (Boolean.getBoolean("java.awt.headless")) {
            return false;
        }
        try {
            return new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-cp",
                System.getProperty("java.class.path"), DisplayProbe.class.getName()).redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD).start().waitFor() == 0;
        } catch (IOException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
