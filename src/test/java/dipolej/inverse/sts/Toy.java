package dipolej.inverse.sts;

import dipolej.evaluate.Waveform;
import dipolej.linalg.Matrices;
import dipolej.model.SourceSpace;
import dipolej.model.TimeAxis;
import dipolej.model.Vec3;
import dipolej.prepare.WhitenedProblem;
import dipolej.run.Run;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Small problems: a row of sources, each seen by the channels near it, so that neighbours have similar fields. */
final class Toy {
    static final double SPACING = 0.005;
    static final double RATE = 500;
    /** A moment of 1 nAm gives a field about as strong as the noise. */
    private static final double GAIN = 1e9;

    private Toy() {
    }

    /** Noise alone, in which each sample remembers this much of the one before. */
    static WhitenedProblem noise(int sources, int axes, int channels, int samples, double memory, long seed) {
        Random random = new Random(seed);
        DMatrixRMaj fields = new DMatrixRMaj(sources * axes, channels);
        int row = axes * channels;
        for (int i = 0; i < fields.data.length; i++) {
            fields.data[i] = 0.6 * GAIN * random.nextGaussian() + (i < row ? 0 : 0.8 * fields.data[i - row]);
        }
        DMatrixRMaj data = new DMatrixRMaj(samples, channels);
        for (int i = 0; i < data.data.length; i++) {
            data.data[i] = i < channels ? random.nextGaussian()
                : memory * data.data[i - channels] + Math.sqrt(1 - memory * memory) * random.nextGaussian();
        }
        return WhitenedProblem.of(SourceSpace.points(IntStream.range(0, sources)
            .mapToObj(i -> new Vec3(i * SPACING, 0, 0)).toList()), new TimeAxis(0, RATE, samples), fields, data);
    }

    /** The problem with one more moment, along a source's first axis. */
    static WhitenedProblem plus(WhitenedProblem problem, int source, double moment, Waveform waveform) {
        DMatrixRMaj data = problem.data().copy();
        for (int sample = 0; sample < data.numRows; sample++) {
            for (int channel = 0; channel < data.numCols; channel++) {
                data.add(sample, channel, moment * waveform.at(problem.time().at(sample))
                    * problem.fields().get(source * problem.components(), channel));
            }
        }
        return problem.withData(problem.time(), data);
    }

    static Objective objective(WhitenedProblem problem, SpaceTimeOptions options, Run run) {
        TemporalBasis basis = TemporalBasis.of(problem.time(), options.windows(), run);
        return Objective.of(new Dictionary(Patches.of(problem, options.patches(), run), basis),
            basis.analyse(problem.data(), run), options.penalty(), band -> 1);
    }

    /** A window's atoms as the columns of T_j. */
    static DMatrixRMaj columns(List<Atom> atoms, int samples) {
        DMatrixRMaj columns = new DMatrixRMaj(samples, atoms.size());
        for (int column = 0; column < atoms.size(); column++) {
            Atom atom = atoms.get(column);
            for (int sample = atom.start(); sample < atom.end(); sample++) {
                columns.set(sample, column, atom.values()[sample - atom.start()]);
            }
        }
        return columns;
    }

    /** A block's columns of the Kronecker product that the solver never forms, for data stored sample by sample. */
    static DMatrixRMaj kronecker(Dictionary dictionary, int block, int samples) {
        Window window = dictionary.window(block);
        return CommonOps_DDRM.kron(columns(dictionary.basis().atoms().subList(window.from(), window.to()), samples),
            Matrices.transpose(new DMatrixRMaj(dictionary.patch(block).fields())), null);
    }
}
