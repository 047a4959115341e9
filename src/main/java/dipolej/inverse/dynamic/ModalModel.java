package dipolej.inverse.dynamic;

import dipolej.linalg.Algebra;
import dipolej.linalg.Eigen;
import dipolej.linalg.Matrices;
import dipolej.run.Memory;
import dipolej.run.Run;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * The model as the sensors see it, through {@link TemporalModes}. Learning needs nothing else, and its cost for each
 * sample does not depend on the number of sources.
 *
 * @param directions orthonormal rows: the combinations of channels that are kept
 * @param responses a row for each component of each atom u, holding G phi_j(F) u for each mode j
 * @param initialDrive the covariance that x_0 feeds into the modes, unless the start is stationary
 */
record ModalModel(StateSpace model, TemporalModes modes, SpatialFilters filters, DMatrixRMaj directions,
        DMatrixRMaj responses, Optional<DMatrixRMaj> initialDrive) {
    /**
     * Leaves out the combinations of channels that the sources reach least.
     *
     * @param negligiblePower the signal power expected in all of those together, where one channel's noise is 1
     */
    static ModalModel of(StateSpace model, double negligiblePower, int blockLength, Run run) {
        Algebra algebra = Algebra.of(run);
        TemporalModes modes = TemporalModes.of(model.autoregression());
        SpatialFilters filters = SpatialFilters.of(modes, model.autoregression());
        DMatrixRMaj directions = reachedDirections(model.gain(), negligiblePower, algebra);
        requireMemory(model, modes.count() * directions.numRows, blockLength);
        DMatrixRMaj filtered = filters.applyToRows(
            model.autoregression().averaging().transpose().onEach(model.components()),
            algebra.multiply(directions, model.gain()), run);
        Optional<DMatrixRMaj> initialDrive = model.isStationary() ? Optional.empty()
            : Optional.of(algebra.gram(Matrices.transpose(filtered)));
        return new ModalModel(model, modes, filters, directions,
            Matrices.transpose(model.analysis().applyToRows(filtered, run)), initialDrive);
    }

    private static DMatrixRMaj reachedDirections(DMatrixRMaj gain, double negligiblePower, Algebra algebra) {
        Eigen eigen = algebra.eigen(algebra.gram(Matrices.transpose(gain)));
        // A weak prior still gives way to strong data, so the bound is never looser than at an SNR of 1.
        double allowed = negligiblePower * Math.min(1, Matrices.sumOfSquares(gain) / gain.numRows);
        int kept = gain.numRows;
        double dropped = 0;
        while (kept > 1 && dropped + Math.abs(eigen.values()[kept - 1]) < allowed) {
            dropped += Math.abs(eigen.values()[--kept]);
        }
        return Matrices.rows(eigen.vectors(), 0, kept);
    }

    private static void requireMemory(StateSpace model, double width, int blockLength) {
        double atoms = model.analysis().height();
        // The variances hold the responses twice, and their cross-covariance with the states thrice over.
        double modal = width * (3.0 * model.states() + 2 * atoms);
        double series = (double) (blockLength + model.runIn()) * (4.0 * model.states() + atoms);
        Memory.require(Double.BYTES * (Math.max(modal, width * atoms + series) + 16 * width * width),
            "Dynamic MAP-EM on " + model.atoms().width() + " sources", "use a wider spacing");
    }
}
