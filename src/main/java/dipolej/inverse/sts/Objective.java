package dipolej.inverse.sts;

import dipolej.run.Run;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Eq. 7 but for lambda: |Y - H S Theta T'|^2 + lambda times the sum of each block's weight and penalty. The part of Y
 * that no atom spans is a constant, and is left out.
 *
 * @param data a row for each atom
 * @param weights one for each block
 */
record Objective(Dictionary dictionary, double[][] data, Penalty penalty, double[] weights) {
    /** With each block weighted for its size, and by a factor for its band. */
    static Objective of(Dictionary dictionary, double[][] data, Penalty penalty,
            ToDoubleFunction<Window.Band> bandFactor) {
        return new Objective(dictionary, data, penalty, IntStream.range(0, dictionary.blocks()).mapToDouble(block ->
            penalty.weight(dictionary.size(block)) * bandFactor.applyAsDouble(dictionary.window(block).band()))
            .toArray());
    }

    /** The lambda below which an empty block with this correlation to the residual comes into use. */
    double entry(int block, double[] correlation) {
        return penalty.entry(correlation) / weights[block];
    }

    /** {@link #entry} for every block. With the data as the residual, the greatest is lambda-max (eq. 17). */
    double[] entries(double[][] residual, Run run) {
        double[] entries = new double[weights.length];
        dictionary.correlateAll(residual, run, (block, correlation) -> entries[block] = entry(block, correlation));
        return entries;
    }
}
