package dipolej.inverse.voxels;

import dipolej.linalg.Algebra;
import dipolej.linalg.Matrices;
import dipolej.model.Vec3;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.BitSet;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The posterior of what one source gives at the sensors.
 *
 * @param samples its mean, shaped like the data
 * @param variances for each channel, its variance summed over the weighted samples
 * @param moments the mean moment at each sample, in the head frame
 */
record Field(DMatrixRMaj samples, double[] variances, Vec3[] moments) {
    private static final double LEAST_PROBABILITY = 1e-7;
    private static final int SAMPLES_PER_BLOCK = 64;

    static Field of(Likelihoods likelihoods, Envelope envelope, Posterior posterior, Run run) {
        Sums sums = new Sums(likelihoods, envelope, posterior);
        Setting setting = likelihoods.setting();
        int[] sounding = setting.steps().samplesOf(envelope.sounding(setting.prior()));
        for (int from = 0; from < sounding.length; from += SAMPLES_PER_BLOCK) {
            sums.add(Arrays.copyOfRange(sounding, from, Math.min(sounding.length, from + SAMPLES_PER_BLOCK)), run);
        }
        return sums.field();
    }

    /** Adds up blocks of samples, each over only the voxels that it may occupy. */
    private static final class Sums {
        private final Likelihoods likelihoods;
        private final Envelope envelope;
        private final Posterior posterior;
        private final Setting setting;
        private final Basis basis;
        private final int components;
        private final DMatrixRMaj samples;
        private final Vec3[] moments;
        /** For each voxel, the weighted sum over time of E[q q'] where the source is in it. */
        private final double[] squares;

        Sums(Likelihoods likelihoods, Envelope envelope, Posterior posterior) {
            this.likelihoods = likelihoods;
            this.envelope = envelope;
            this.posterior = posterior;
            setting = likelihoods.setting();
            basis = likelihoods.scan().basis();
            components = basis.components();
            samples = setting.problem().data().createLike();
            moments = new Vec3[samples.numRows];
            Arrays.fill(moments, Vec3.ZERO);
            squares = new double[basis.fields().numRows * components];
        }

        void add(int[] block, Run run) {
            BitSet occupied = new BitSet();
            Arrays.stream(block).map(setting.steps()::of).distinct()
                .forEach(step -> Arrays.stream(posterior.above(step, LEAST_PROBABILITY)).forEach(occupied::set));
            int[] rows = basis.rowsOf(occupied.stream());
            DMatrixRMaj fields = Matrices.rows(basis.fields(), rows);
            DMatrixRMaj currents = Algebra.of(run)
                .multiplyTransB(basis.scaled(likelihoods.scan().data(), block), fields);
            for (int i = 0; i < block.length; i++) {
                toCurrents(block[i], rows, currents.data, i * rows.length);
            }
            DMatrixRMaj scaled = Algebra.of(run).multiply(currents, fields);
            CommonOps_DDRM.multCols(scaled, setting.noise().deviations());
            for (int i = 0; i < block.length; i++) {
                System.arraycopy(scaled.data, i * scaled.numCols, samples.data, block[i] * scaled.numCols,
                    scaled.numCols);
            }
        }

        /** Replaces each projection by the mean moment along its row, times the voxel's probability. */
        private void toCurrents(int sample, int[] rows, double[] values, int offset) {
            int step = setting.steps().of(sample);
            MomentPrior.Terms terms = likelihoods.terms(envelope.levels()[step]);
            double[] moment = new double[components];
            double[] total = new double[3];
            for (int first = 0; first < rows.length; first += components) {
                double probability = posterior.probabilities()[step][rows[first] / components];
                for (int i = 0; i < components; i++) {
                    moment[i] = terms.moment(rows[first + i], values[offset + first + i], setting.noise().variance());
                    values[offset + first + i] = probability * moment[i];
                }
                double share = probability * setting.trust().weights()[step];
                for (int i = 0; probability > LEAST_PROBABILITY && i < components; i++) {
                    int row = rows[first + i];
                    squares[row * components + i] += share * terms.variance()[row];
                    for (int j = 0; j < components; j++) {
                        squares[row * components + j] += share * moment[i] * moment[j];
                    }
                    for (int axis = 0; axis < 3; axis++) {
                        total[axis] += probability * moment[i] * basis.headDirection(row, axis);
                    }
                }
            }
            moments[sample] = new Vec3(total[0], total[1], total[2]);
        }

        Field field() {
            int channels = samples.numCols;
            double[] fields = basis.fields().data;
            double[] variances = new double[channels];
            for (int entry = 0; entry < squares.length; entry++) {
                int left = entry / components;
                int right = left - left % components + entry % components;
                for (int channel = 0; squares[entry] != 0 && channel < channels; channel++) {
                    variances[channel] += squares[entry] * fields[left * channels + channel]
                        * fields[right * channels + channel];
                }
            }
            double[] meanSquares = setting.weightedSquares(samples);
            double[] deviations = setting.noise().deviations();
            Arrays.setAll(variances, c -> variances[c] * deviations[c] * deviations[c] - meanSquares[c]);
            return new Field(samples, variances, moments);
        }
    }
}
