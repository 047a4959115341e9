package dipolej.benchmark;

import java.util.List;
import java.util.function.Consumer;

/** Timed trials. Each runs in a Java of its own, cold as a user's would be, and in no more than its stated heap. */
interface Benchmark {
    List<Trial> trials();

    /** One row of the table. Its name is words joined by hyphens, the solver's shell name first. */
    record Trial(String name, int heapMegabytes, Consumer<Meter> body) {
    }
}
