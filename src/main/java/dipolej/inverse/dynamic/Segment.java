package dipolej.inverse.dynamic;

import dipolej.linalg.Matrices;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * A block of a recording: it is solved from {@code from} to {@code to}, and counts from {@code keptFrom} to
 * {@code keptTo}. The kept parts of all blocks tile the recording, and all but the last are equally long.
 */
record Segment(int from, int keptFrom, int keptTo, int to) {
    private static final int KEPT = 1000;
    /** The slowest mode falls to 0.7% over this many samples, and any mode that the sensors see much further. */
    private static final int MARGIN = 96;
    static final int LONGEST = KEPT + 2 * MARGIN;

    static List<Segment> cover(int samples) {
        int count = samples <= LONGEST ? 1 : (samples + KEPT - 1) / KEPT;
        int length = (samples + count - 1) / count;
        return IntStream.range(0, (samples + length - 1) / length).mapToObj(block -> {
            int keptFrom = block * length;
            int keptTo = Math.min(samples, keptFrom + length);
            return new Segment(Math.max(0, keptFrom - MARGIN), keptFrom, keptTo, Math.min(samples, keptTo + MARGIN));
        }).toList();
    }

    /** This block of a whole recording. */
    DMatrixRMaj of(DMatrixRMaj recording) {
        return Matrices.rows(recording, from, to);
    }

    /** The part that counts, of a series over this block. */
    DMatrixRMaj kept(DMatrixRMaj series) {
        return Matrices.rows(series, keptFrom - from, keptTo - from);
    }
}
