package dipolej.inverse.voxels;

import dipolej.linalg.Algebra;
import dipolej.run.Memory;
import dipolej.run.Run;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * All that the likelihoods need of the data that one source must explain.
 *
 * @param steps those that were scanned; at the others the source must be silent
 * @param statistics for each step and each row of the basis, the prior's statistic summed over the step's samples
 */
record Scan(Basis basis, int[] steps, DMatrixRMaj data, double[][] statistics) {
    /** Bounds the product that is held at once. */
    private static final int MOST_PROJECTIONS = 1 << 21;
    /** The E-step's two arrays of floats, and the posterior that it replaces. */
    private static final double BYTES_PER_STATE = 3 * Float.BYTES;

    static Scan of(Basis basis, int[] steps, DMatrixRMaj data, Setting setting, Run run) {
        int rows = basis.fields().numRows;
        int voxels = basis.region().size();
        Memory.require((double) Double.BYTES * rows * steps.length + BYTES_PER_STATE * voxels * setting.steps().count(),
            "Following a source through " + voxels + " voxels", "use a wider spacing or a shorter window");
        double[][] statistics = new double[setting.steps().count()][];
        Arrays.fill(statistics, new double[rows]);
        Arrays.stream(steps).forEach(step -> statistics[step] = new double[rows]);
        int[] samples = setting.steps().samplesOf(Arrays.stream(steps));
        int length = Math.max(64, MOST_PROJECTIONS / rows);
        for (int first = 0; first < samples.length; first += length) {
            int[] block = Arrays.copyOfRange(samples, first, Math.min(samples.length, first + length));
            DMatrixRMaj projections = Algebra.of(run).multiplyTransB(basis.scaled(data, block), basis.fields());
            for (int i = 0; i < block.length; i++) {
                double[] sums = statistics[setting.steps().of(block[i])];
                for (int row = 0; row < rows; row++) {
                    sums[row] += setting.prior().statistic(projections.data[i * rows + row]);
                }
            }
        }
        return new Scan(basis, steps, data, statistics);
    }
}
