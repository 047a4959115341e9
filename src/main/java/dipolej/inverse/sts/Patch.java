package dipolej.inverse.sts;

import dipolej.model.Vec3;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Neighbouring sources, reduced to the leading singular vectors of their whitened lead field (eq. 5).
 *
 * @param middle the mean of the sources' positions
 * @param sources ascending
 * @param fields the left singular vectors, which are the normalised columns of H S in eq. 20
 * @param gains the singular values, which are the normalising weights W
 * @param patterns the right singular vectors S: the moments at the sources, in the lead field's row order
 */
record Patch(Vec3 middle, int[] sources, double[][] fields, double[] gains, double[][] patterns) {
    int components() {
        return gains.length;
    }

    boolean overlaps(Patch other) {
        return Arrays.stream(sources).anyMatch(source -> Arrays.binarySearch(other.sources, source) >= 0);
    }

    /** The lead field's rows for these sources. */
    static int[] rowsOf(int[] sources, int axes) {
        return IntStream.range(0, sources.length * axes).map(i -> sources[i / axes] * axes + i % axes).toArray();
    }
}
