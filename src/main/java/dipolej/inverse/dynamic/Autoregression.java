package dipolej.inverse.dynamic;

import dipolej.inverse.dynamic.SparseMatrix.Row;
import dipolej.model.SourceSpace;
import java.util.Arrays;

/**
 * The transition F = lambda (a I + (1 - a) D) of Lamus eq. 5. D averages over neighbours, and its eigenvalues are real
 * and lie in [-1, 1].
 *
 * @param persistence lambda; 0 without dynamics
 * @param averaging D
 */
record Autoregression(double persistence, SparseMatrix averaging) {
    /** The papers' lambda and a. The poles of {@link TemporalModes} are chosen for them. */
    static final double PERSISTENCE = 0.95;
    static final double OWN_SHARE = 0.51;
    /** Sources at one place count as this many metres apart. */
    private static final double LEAST_DISTANCE = 1e-6;

    static Autoregression of(SourceSpace sources, boolean dynamics) {
        int[][] neighbours = sources.neighbours();
        return new Autoregression(dynamics ? PERSISTENCE : 0, SparseMatrix.of(sources.size(), sources.size(),
            source -> neighbours[source].length == 0 ? Row.unit(source)
                : inverseDistances(sources, source, neighbours[source])));
    }

    /** Weights that fall with distance and sum to 1 (eq. 3). */
    static Row inverseDistances(SourceSpace sources, int source, int[] others) {
        double[] weights = Arrays.stream(others).mapToDouble(
            other -> 1 / Math.max(LEAST_DISTANCE, sources.position(source).distance(sources.position(other))))
            .toArray();
        return new Row(others, weights).scaled(1 / Arrays.stream(weights).sum());
    }

    boolean isStatic() {
        return persistence == 0;
    }

    SparseMatrix transition() {
        return SparseMatrix.of(averaging.height(), averaging.width(), source -> Row.unit(source).scaled(OWN_SHARE)
            .plus(averaging.row(source).scaled(1 - OWN_SHARE)).scaled(persistence));
    }

    /** The eigenvalue of F that goes with this one of D. */
    double eigenvalue(double ofAveraging) {
        return persistence * (OWN_SHARE + (1 - OWN_SHARE) * ofAveraging);
    }
}
