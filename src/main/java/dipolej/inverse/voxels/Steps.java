package dipolej.inverse.voxels;

import java.util.stream.IntStream;

/**
 * The steps of the Markov chain. A step is one sample, except in a long recording, where a source keeps its voxel
 * for several, so that memory stays bounded. Its moment still changes at every sample.
 *
 * @param stride the samples in each step but perhaps the last
 */
record Steps(int samples, int stride) {
    private static final int MOST = 1000;

    static Steps over(int samples) {
        return new Steps(samples, (samples + MOST - 1) / MOST);
    }

    int count() {
        return (samples + stride - 1) / stride;
    }

    /** The step's first sample; for {@link #count()} and beyond, the number of samples. */
    int start(int step) {
        return Math.min(samples, step * stride);
    }

    int length(int step) {
        return start(step + 1) - start(step);
    }

    IntStream all() {
        return IntStream.range(0, count());
    }

    int[] samplesOf(IntStream steps) {
        return steps.flatMap(step -> IntStream.range(start(step), start(step + 1))).toArray();
    }

    int of(int sample) {
        return sample / stride;
    }
}
