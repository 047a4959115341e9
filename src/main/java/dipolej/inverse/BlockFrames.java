package dipolej.inverse;

import dipolej.linalg.Matrices;
import dipolej.run.Internal;
import dipolej.run.Monitor;
import dipolej.run.Run;
import dipolej.run.RunOptions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;

/** The frames of a long result, computed a block of samples at a time. The last two blocks are kept. */
@Internal
public final class BlockFrames implements IntFunction<double[]> {
    /** A block holds about this many values, which is 32 MB. */
    private static final int BLOCK_VALUES = 1 << 22;

    private final int samples;
    private final int length;
    private final RunOptions options;
    private final Blocks blocks;
    private final Deque<Kept> kept = new ArrayDeque<>();

    /** Computes the samples from {@code from} up to, not including, {@code to}, a row each. */
    @FunctionalInterface
    public interface Blocks {
        DMatrixRMaj compute(int from, int to, Run run);
    }

    private record Kept(int from, DMatrixRMaj rows) {
    }

    /** For a result of this many samples and values in each. A short one is computed now, whole. */
    public BlockFrames(int samples, int width, Blocks blocks, Run run) {
        this(samples, blocks, (long) samples * width <= 4L * BLOCK_VALUES ? samples : Math.max(1, BLOCK_VALUES / width),
            run);
    }

    private BlockFrames(int samples, Blocks blocks, int length, Run run) {
        this.samples = samples;
        this.blocks = blocks;
        this.length = length;
        options = run.options();
        kept.add(new Kept(0, blocks.compute(0, Math.min(samples, length), run)));
    }

    /** For a result whose blocks must start at multiples of this length. */
    public static BlockFrames ofLength(int samples, int length, Blocks blocks, Run run) {
        return new BlockFrames(samples, blocks, length, run);
    }

    @Override
    public synchronized double[] apply(int sample) {
        int from = sample / length * length;
        Kept block = kept.stream().filter(other -> other.from == from).findFirst().orElseGet(() -> compute(from));
        return Matrices.row(block.rows, sample - from);
    }

    private Kept compute(int from) {
        if (kept.size() > 1) {
            kept.removeFirst();
        }
        try (Run run = new Run(options, Monitor.SILENT)) {
            kept.addLast(new Kept(from, blocks.compute(from, Math.min(samples, from + length), run)));
        }
        return kept.getLast();
    }
}
