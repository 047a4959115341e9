package dipolej.benchmark;

import dipolej.linalg.Algebra;
import dipolej.testing.PlainImageJ;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Fifty runs in one ImageJ, each result closed before the next: the heap must end where it was after the first ten. */
final class RepeatedRunsBenchmark implements Benchmark {
    private static final List<String> SOLVERS = List.of("Minimum Norm", "Dynamic MAP-EM", "Space-Time Sparse",
        "Voxel Posterior", "Dipole Particle Filter");

    @Override
    public List<Trial> trials() {
        return List.of(new Trial("imagej-fifty-runs", 1024, RepeatedRunsBenchmark::measure));
    }

    private static void measure(Meter meter) {
        try {
            PlainImageJ.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<Long> megabytes = new ArrayList<>();
        for (int ten = 0; ten < 5; ten++) {
            int first = 10 * ten;
            megabytes.add(meter.time(() -> {
                // Another spacing each time, so that no cache is hit.
                IntStream.range(first, first + 10).forEach(run -> PlainImageJ.run("run('"
                    + SOLVERS.get(run % SOLVERS.size()) + "...', 'recording=demo tmin=50 tmax=150 spacing="
                    + (14 + 0.001 * run) + "'); close('*');", ""));
                PlainImageJ.stop();
                System.gc();
                return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
            }));
        }
        meter.note("heap after each ten runs %s MB; %d native bytes left", megabytes, Algebra.nativeBytes());
    }
}
