package dipolej.inverse.voxels;

import dipolej.inverse.Dipole;
import dipolej.inverse.Estimate;
import dipolej.linalg.Matrices;
import dipolej.model.Chart;
import dipolej.model.Quantity;
import dipolej.model.SourceSeries;
import dipolej.model.SourceSpace;
import dipolej.model.Table;
import dipolej.model.Transform;
import dipolej.prepare.WhitenedProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The sources that {@link VoxelSolver} found. Frames are made when they are asked for. */
public final class VoxelEstimate implements Estimate {
    private final SwitchEm.Result result;
    private final WhitenedProblem problem;
    private final List<Track> tracks;
    private final SourceSeries amplitude;
    private final SourceSeries probability;

    VoxelEstimate(SwitchEm.Result result, boolean betweenVoxels) {
        this.result = result;
        Setting setting = result.fit().setting();
        problem = setting.problem();
        tracks = result.fit().sources().stream().map(source -> new Track(source, setting, betweenVoxels)).toList();
        amplitude = new SourceSeries(problem.sources(), problem.time(), Quantity.AMPLITUDE, problem.components(),
            this::currents);
        probability = new SourceSeries(problem.sources(), problem.time(), Quantity.PROBABILITY, 1, this::probabilities);
    }

    /** The sources, in the order in which they were found; none if the data hold no evidence of any. */
    public List<Track> tracks() {
        return tracks;
    }

    /** The posterior mean of the current at each place: a source's moment, shared out by its probability. */
    @Override
    public SourceSeries amplitude() {
        return amplitude;
    }

    @Override
    public Optional<SourceSeries> probability() {
        return Optional.of(probability);
    }

    @Override
    public String stopReason() {
        return tracks.isEmpty() ? "found no evidence of a source" : result.stopReason();
    }

    @Override
    public double[] objective() {
        return result.objective().clone();
    }

    @Override
    public List<Table> tables(Transform headToOutput) {
        double[] powers = Matrices.squaredRowNorms(problem.data());
        double[] misfits = Matrices.squaredRowNorms(result.fit().residual());
        List<Dipole> dipoles = new ArrayList<>();
        for (int sample = 0; sample < problem.samples(); sample++) {
            double fit = powers[sample] > 0 ? 1 - misfits[sample] / powers[sample] : 0;
            for (int index = 0; index < tracks.size(); index++) {
                Track track = tracks.get(index);
                dipoles.add(new Dipole(sample, index + 1, track.position(sample), track.moment(sample),
                    track.spread(sample), fit));
            }
        }
        Steps steps = result.fit().setting().steps();
        List<int[]> sizes = tracks.stream().map(track -> Arrays.stream(track.stepStarts()).map(track::regionSize)
            .toArray()).toList();
        ToDoubleFunction<Dipole> voxels = dipole -> sizes.get(dipole.source() - 1)[steps.of(dipole.sample())];
        double voxelVolume = problem.sources().layout() instanceof SourceSpace.Volume volume
            ? 1e9 * Math.abs(volume.grid().voxelToWorld().determinant()) : Double.NaN;
        return List.of(Dipole.table(dipoles, problem.time(), headToOutput)
            .number("active", dipole -> tracks.get(dipole.source() - 1).isActive(dipole.sample()) ? 1 : 0)
            .number("region95_voxels", voxels)
            .number("region95_mm3", dipole -> voxelVolume * voxels.applyAsDouble(dipole)).build());
    }

    @Override
    public List<Chart> charts(Transform headToOutput) {
        return Marginals.charts(tracks, problem, headToOutput);
    }

    private double[] currents(int sample) {
        double[] frame = new double[problem.fields().numRows];
        tracks.forEach(track -> track.addCurrent(sample, frame));
        return frame;
    }

    private double[] probabilities(int sample) {
        double[] frame = new double[problem.sources().size()];
        for (Track track : tracks) {
            double[] own = track.probabilities(sample);
            Arrays.setAll(frame, place -> frame[place] + own[place]);
        }
        return frame;
    }
}
