package dipolej.inverse.particles;

import dipolej.linalg.Matrices;
import java.util.Arrays;

/**
 * The fit of a set of dipoles to one sample, with their moments integrated out under N(0, s^2 I). With G their fields,
 * v the noise variance, A = G'G + (v / s^2) I and b = G'y, the log-likelihood over that of no dipole is
 * b' A^-1 b / (2 v) - log |s^2 A / v| / 2.
 *
 * <p>The Cholesky factor of A grows a dipole at a time, so sets that begin alike share that work, and blocks of G'G
 * are remembered. No result depends on what was fitted before. One thread at a time may use an instance.
 */
final class DipoleFit {
    private static final int CACHE_BITS = 14;

    private final Gains gains;
    private final int rank;
    private final int[] places;
    private final double[][] factor;
    /** L^-1 b. */
    private final double[] solved;
    /** At n, the log-likelihood of the first n places. */
    private final double[] logLikelihoods;
    private final long[] cachedPairs = new long[1 << CACHE_BITS];
    private final double[] cachedBlocks;
    private final double[] projections;
    private final int[] projectionVersions;
    private Observation observation;
    private double ridge;
    private int version;
    private int count;

    DipoleFit(Gains gains, int capacity) {
        this.gains = gains;
        rank = gains.rank();
        places = new int[capacity];
        factor = new double[capacity * rank][capacity * rank];
        solved = new double[capacity * rank];
        logLikelihoods = new double[capacity + 1];
        cachedBlocks = new double[cachedPairs.length * rank * rank];
        projections = new double[gains.places() * rank];
        projectionVersions = new int[gains.places()];
        Arrays.fill(cachedPairs, -1);
    }

    static double bytes(int places) {
        return 80.0 * (1 << CACHE_BITS) + 28.0 * places;
    }

    /** Turns to a sample, and to moments whose components have this standard deviation. */
    void observe(Observation sample, double momentScale) {
        if (!sample.equals(observation)) {
            observation = sample;
            version++;
        }
        ridge = sample.variance() / (momentScale * momentScale);
        count = 0;
    }

    double logLikelihood(int[] set) {
        return logLikelihood(set, 0, set.length);
    }

    /** Of the {@code size} places that start at {@code from}. */
    double logLikelihood(int[] set, int from, int size) {
        int shared = 0;
        while (shared < Math.min(size, count) && places[shared] == set[from + shared]) {
            shared++;
        }
        count = shared;
        while (count < size) {
            append(set[from + count]);
        }
        return logLikelihoods[size];
    }

    /** b' A^-1 b. */
    double explained(int[] set) {
        logLikelihood(set);
        return Matrices.dot(solved, 0, solved, 0, count * rank);
    }

    /** The most probable moments, A^-1 b: for each place, its coefficients along {@link Gains#row}. */
    double[][] moments(int[] set) {
        logLikelihood(set);
        double[] flat = Arrays.copyOf(solved, count * rank);
        for (int row = flat.length - 1; row >= 0; row--) {
            flat[row] *= factor[row][row];
            for (int above = 0; above < row; above++) {
                flat[above] -= factor[row][above] * flat[row];
            }
        }
        double[][] moments = new double[count][];
        Arrays.setAll(moments, i -> Arrays.copyOfRange(flat, i * rank, (i + 1) * rank));
        return moments;
    }

    /** What the most probable moments leave of the sample. */
    double[] residual(int[] set) {
        double[] residual = observation.field().clone();
        double[][] moments = moments(set);
        for (int i = 0; i < set.length; i++) {
            for (int axis = 0; axis < rank; axis++) {
                float[] row = gains.row(set[i], axis);
                for (int j = 0; j < row.length; j++) {
                    residual[j] -= moments[i][axis] * row[j];
                }
            }
        }
        return residual;
    }

    private void append(int place) {
        places[count] = place;
        for (int earlier = 0; earlier <= count; earlier++) {
            copyGramBlock(place, earlier);
        }
        project(place);
        double explained = 0;
        double determinant = 1;
        for (int axis = 0; axis < rank; axis++) {
            int row = count * rank + axis;
            determinant *= eliminate(row, projections[place * rank + axis]) / ridge;
            explained += solved[row] * solved[row];
        }
        logLikelihoods[count + 1] = logLikelihoods[count]
            + (explained / observation.variance() - Math.log(determinant)) / 2;
        count++;
    }

    /** Turns a row of G'G into that of the factor, whose diagonal is stored inverted, and gives the squared pivot. */
    private double eliminate(int row, double projection) {
        double[] entries = factor[row];
        double pivot = entries[row];
        double remainder = projection;
        for (int column = 0; column < row; column++) {
            double[] earlier = factor[column];
            double entry = entries[column];
            for (int i = 0; i < column; i++) {
                entry -= entries[i] * earlier[i];
            }
            entry *= earlier[column];
            entries[column] = entry;
            pivot -= entry * entry;
            remainder -= entry * solved[column];
        }
        pivot = ridge + (pivot > 0 ? pivot : 0);
        entries[row] = 1 / Math.sqrt(pivot);
        solved[row] = remainder * entries[row];
        return pivot;
    }

    private void copyGramBlock(int place, int earlier) {
        long pair = (long) place * gains.places() + places[earlier];
        int slot = (int) ((pair * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - CACHE_BITS));
        int start = slot * rank * rank;
        if (cachedPairs[slot] != pair) {
            cachedPairs[slot] = pair;
            gains.gram(place, places[earlier], cachedBlocks, start);
        }
        for (int i = 0; i < rank; i++) {
            for (int j = 0; j < rank; j++) {
                factor[count * rank + i][earlier * rank + j] = cachedBlocks[start + i * rank + j];
            }
        }
    }

    private void project(int place) {
        if (projectionVersions[place] != version) {
            projectionVersions[place] = version;
            for (int axis = 0; axis < rank; axis++) {
                projections[place * rank + axis] = Gains.dot(gains.row(place, axis), observation.field());
            }
        }
    }
}
