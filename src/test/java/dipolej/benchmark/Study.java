package dipolej.benchmark;

import dipolej.run.Run;
import java.io.PrintStream;

/** An experiment that prints accuracy figures, such as a paper's simulations. It runs only when named. */
interface Study {
    /** Words joined by hyphens, starting with "study-". */
    String name();

    void run(Run run, PrintStream out);
}
