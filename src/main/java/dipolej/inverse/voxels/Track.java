package dipolej.inverse.voxels;

import dipolej.linalg.Matrices;
import dipolej.model.Affine;
import dipolej.model.SourceSpace;
import dipolej.model.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** One source's result: where it is at each sample, and with what moment. */
public final class Track {
    static final double CREDIBLE = 0.95;
    private static final double LEAST_DRAWN = 1e-6;
    /** The midpoint rule misses a cell's integral by 1/24 of the second difference across it. */
    private static final double CELL_SHARE = 1.0 / 24;

    private final Source source;
    private final Setting setting;
    private final Likelihoods likelihoods;
    private final boolean cells;
    private final boolean[] absent;
    private final List<Gaussian> positions;

    /**
     * Wraps a source's last E-step.
     *
     * @param betweenVoxels whether the source may lie anywhere in a voxel, not only at its centre
     */
    Track(Source source, Setting setting, boolean betweenVoxels) {
        this.source = source;
        this.setting = setting;
        likelihoods = new Likelihoods(source.scan(), setting);
        cells = betweenVoxels && setting.problem().sources().layout() instanceof SourceSpace.Volume;
        absent = source.envelope().absent(setting);
        positions = IntStream.range(0, absent.length).mapToObj(source.posterior()::position).toList();
    }

    /** Whether the data show the source at this sample. If not, its position is where it was last or next seen. */
    public boolean isActive(int sample) {
        return !absent[setting.steps().of(sample)];
    }

    /** The sample at which its field is strongest. */
    public int peak() {
        return source.peak();
    }

    /** The posterior mean, in the head frame. */
    public Vec3 position(int sample) {
        return positions.get(setting.steps().of(sample)).mean();
    }

    /** The root mean square distance of the posterior from its mean. */
    public double spread(int sample) {
        double withinCell = cells ? Math.sqrt(6 * CELL_SHARE) * source.region().lattice().spacing() : 0;
        return Math.hypot(positions.get(setting.steps().of(sample)).deviations().length(), withinCell);
    }

    /** The posterior mean, in the head frame. */
    public Vec3 moment(int sample) {
        return source.field().moments()[sample];
    }

    /** Its probability at each place of the source space. The data cannot place a source that is not active. */
    public double[] probabilities(int sample) {
        SourceSpace space = setting.problem().sources();
        double[] frame = new double[space.size()];
        if (!isActive(sample)) {
            Arrays.fill(frame, 1.0 / frame.length);
            return frame;
        }
        float[] atCentres = source.posterior().probabilities()[setting.steps().of(sample)];
        for (int voxel = 0; voxel < atCentres.length; voxel++) {
            int place = source.region().source(voxel);
            frame[place] += atCentres[voxel];
            if (cells && atCentres[voxel] > 0) {
                for (int neighbour : space.neighbours()[place]) {
                    frame[neighbour] += CELL_SHARE * atCentres[voxel];
                    frame[place] -= CELL_SHARE * atCentres[voxel];
                }
            }
        }
        return frame;
    }

    /** The size of its 95% region: the fewest places that hold that much of the probability. */
    public int regionSize(int sample) {
        int places = setting.problem().sources().size();
        if (!isActive(sample)) {
            return (int) Math.ceil(CREDIBLE * places);
        }
        double[] sorted = Arrays.stream(probabilities(sample)).filter(value -> value > (1 - CREDIBLE) / places)
            .sorted().toArray();
        int count = 0;
        for (double sum = 0; sum < CREDIBLE && count < sorted.length; count++) {
            sum += sorted[sorted.length - 1 - count];
        }
        return count;
    }

    /** The learnt map from one step's position p to the next one's mean, A p + b, in the head frame. */
    public Affine drift() {
        return source.hypothesis().motion().drift();
    }

    /** The learnt covariance Sigma of a step's displacement. */
    public DMatrixRMaj wander() {
        return new DMatrixRMaj(source.hypothesis().motion().wander().covariance().getData());
    }

    /** The samples at which it may move. */
    int[] stepStarts() {
        return setting.steps().all().map(setting.steps()::start).toArray();
    }

    /** Adds its mean moment at each place, times the probability that it is there. */
    void addCurrent(int sample, double[] frame) {
        int step = setting.steps().of(sample);
        int level = source.envelope().levels()[step];
        if (setting.prior().isSilent(level)) {
            return;
        }
        Basis basis = source.scan().basis();
        int components = basis.components();
        MomentPrior.Terms terms = likelihoods.terms(level);
        double[] data = basis.scaled(source.scan().data(), new int[] {sample}).data;
        for (int row : basis.rowsOf(Arrays.stream(source.posterior().above(step, LEAST_DRAWN)))) {
            double projection = Matrices.dot(basis.fields().data, row * data.length, data, 0, data.length);
            double current = source.posterior().probabilities()[step][row / components]
                * terms.moment(row, projection, setting.noise().variance());
            int first = source.region().source(row / components) * components;
            for (int axis = 0; axis < components; axis++) {
                frame[first + axis] += current * basis.direction(row, axis);
            }
        }
    }
}
