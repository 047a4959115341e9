package dipolej.inverse.particles;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;

/** Lends each thread a {@link DipoleFit}, so that their caches outlast a parallel loop. */
final class DipoleFits {
    private final Gains gains;
    private final int capacity;
    private final Queue<DipoleFit> idle = new ConcurrentLinkedQueue<>();

    DipoleFits(Gains gains, int capacity) {
        this.gains = gains;
        this.capacity = capacity;
    }

    Gains gains() {
        return gains;
    }

    /** The most dipoles in a set. */
    int capacity() {
        return capacity;
    }

    <T> T apply(Observation sample, double momentScale, Function<DipoleFit, T> work) {
        DipoleFit spare = idle.poll();
        // A scan tries one more dipole beside a full set.
        DipoleFit fit = spare != null ? spare : new DipoleFit(gains, capacity + 1);
        fit.observe(sample, momentScale);
        T result = work.apply(fit);
        idle.add(fit);
        return result;
    }
}
