package dipolej.prepare;

import dipolej.linalg.Algebra;
import dipolej.linalg.Eigen;
import dipolej.linalg.Matrices;
import dipolej.model.Recording;
import dipolej.model.Sensors;
import dipolej.run.DipoleJException;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalInt;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The dimensions of sensor space that the data live in: what the projectors and the reference leave, less whatever
 * signal-space separation, ICA or interpolation removed before the file was saved.
 */
final class SignalSpace {
    private static final int MOST_SAMPLES = 8000;
    /** Cleaning leaves at least this share of the dimensions. Fewer mean a simulation without noise. */
    private static final double LEAST_SHARE = 1.0 / 6;
    private static final int LEAST_RANK = 8;

    private final Sensors sensors;
    private final DMatrixRMaj projection;
    private final Map<Modality, DMatrixRMaj> bases = new EnumMap<>(Modality.class);

    /** The recording holds only the channels in use, and has not been filtered by us. */
    SignalSpace(Recording recording, Run run) {
        sensors = recording.sensors();
        projection = Projection.of(sensors, run);
        DMatrixRMaj rows = Traces.centredRows(recording, Window.ALL.samplesOf(recording.time()), MOST_SAMPLES);
        for (Modality modality : Modality.values()) {
            int[] channels = modality.channelsOf(sensors);
            if (channels.length > 0) {
                bases.put(modality, basis(modality, channels, rows, run));
            }
        }
    }

    Sensors sensors() {
        return sensors;
    }

    /** Each row with the projectors and the reference applied. */
    DMatrixRMaj project(DMatrixRMaj rows, Run run) {
        return Algebra.of(run).multiply(rows, projection);
    }

    /** For a covariance over these channels, the rows that whiten each modality. */
    Map<Modality, DMatrixRMaj> whiteners(DMatrixRMaj covariance, Run run) {
        Algebra algebra = Algebra.of(run);
        Map<Modality, DMatrixRMaj> whiteners = new EnumMap<>(Modality.class);
        bases.forEach((modality, basis) -> {
            Eigen eigen = algebra.eigen(algebra.multiplyTransB(algebra.multiply(basis, covariance), basis));
            int rank = Math.min(Rank.of(eigen.values()), headerRank(modality).orElse(Integer.MAX_VALUE));
            if (rank == 0) {
                throw new DipoleJException("Nothing is left of the " + modality + " noise after the projectors and "
                    + "the reference: use more channels, or give another noise.");
            }
            DMatrixRMaj kept = Matrices.rows(eigen.vectors(), 0, rank);
            CommonOps_DDRM.divideRows(Arrays.stream(eigen.values(), 0, rank).map(Math::sqrt).toArray(), kept);
            whiteners.put(modality, algebra.multiply(kept, basis));
        });
        return whiteners;
    }

    /** Rows that take the channels to coordinates in this space, in image units so that the types are comparable. */
    private DMatrixRMaj basis(Modality modality, int[] channels, DMatrixRMaj rows, Run run) {
        Algebra algebra = Algebra.of(run);
        DMatrixRMaj scaled = Matrices.rows(projection, channels);
        CommonOps_DDRM.multRows(Arrays.stream(channels)
            .mapToDouble(channel -> sensors.channels().get(channel).type().imageScale()).toArray(), scaled);
        int left = (int) Math.round(Arrays.stream(channels).mapToDouble(i -> projection.get(i, i)).sum());
        Eigen data = algebra.eigen(algebra.gram(algebra.multiplyTransB(rows, scaled)));
        int rank = Math.min(Rank.atGap(data.values()).orElse(left), headerRank(modality).orElse(left));
        // With few samples a gap shows their number, and says nothing about the sensors.
        boolean reduced = rank < left && rank >= Math.max(LEAST_RANK, LEAST_SHARE * channels.length)
            && rank < 0.9 * rows.numRows - 2 && data.values()[rank - 1] > 0;
        return reduced ? algebra.multiply(Matrices.rows(data.vectors(), 0, rank), scaled) : scaled;
    }

    private OptionalInt headerRank(Modality modality) {
        return modality == Modality.MEG ? sensors.megRank() : OptionalInt.empty();
    }
}
