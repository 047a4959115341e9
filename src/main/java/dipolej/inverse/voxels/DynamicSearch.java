package dipolej.inverse.voxels;

import dipolej.run.Run;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The dynamic procedure (section 2.5): EM iterations between which a source's region shrinks and its mesh is refined,
 * from about ten points across the head to the source space itself.
 */
final class DynamicSearch {
    private static final int WHOLE_HEAD_ITERATIONS = 3;
    private static final int ITERATIONS_PER_MESH = 2;

    private final VoxelOptions options;
    private final Run run;
    private final List<Lattice> meshes;
    private final NoiseStep noiseStep;
    private final Calibration calibration;

    DynamicSearch(Survey survey, VoxelOptions options, Run run) {
        this.options = options;
        this.run = run;
        meshes = survey.meshes();
        noiseStep = survey.noiseStep();
        calibration = new Calibration(survey.setting().problem(), survey.patterns(), run);
    }

    /** The fit with one more source, sought over the whole head on the coarsest mesh in what the others leave. */
    Fit withAnother(Fit others) {
        Setting setting = others.setting();
        Likelihoods likelihoods = Likelihoods.of(Region.whole(meshes.get(0)), setting.steps().all().toArray(),
            others.residual(), setting, run);
        int index = others.count();
        Fit fit = others.with(index, Source.expect(likelihoods, Hypothesis.first(meshes.get(0), setting), run));
        for (int i = 0; i < WHOLE_HEAD_ITERATIONS; i++) {
            fit = iterate(fit, index, (source, envelope) -> source.region());
        }
        return fit;
    }

    /** Confines the last source to the place of its peak. Where else it went is left for other sources. */
    Fit confine(Fit fit) {
        int index = fit.count() - 1;
        Source source = fit.sources().get(index);
        Setting setting = fit.setting();
        if (!options.refine() || source.isSilent(setting.prior()) || !setting.prior().isSilent(0)) {
            return fit;
        }
        BitSet steps = Focus.sameSource(source, setting);
        if (source.envelope().sounding(setting.prior()).allMatch(steps::get)) {
            return fit;
        }
        Region region = Focus.region(source.posterior(), steps.stream(), source.region().lattice());
        Envelope envelope = source.envelope().only(steps::get);
        Hypothesis confined = new Hypothesis(source.hypothesis().motion(), source.hypothesis().prior(), envelope,
            envelope.absent(setting));
        return fit.with(index, Source.expect(
            Likelihoods.of(region, envelope.surroundings(setting), source.scan().data(), setting, run), confined, run));
    }

    /** Takes the last source through the meshes. */
    Fit refine(Fit start) {
        Fit fit = start;
        for (Lattice mesh : meshes.subList(Math.min(1, meshes.size() - 1), meshes.size())) {
            for (int i = 0; i < ITERATIONS_PER_MESH; i++) {
                fit = follow(fit, fit.count() - 1, mesh);
            }
        }
        return fit;
    }

    /** Gives each of the first sources a turn, in which its region follows it. */
    Fit sweep(Fit start, int sources) {
        Fit fit = start;
        for (int index = 0; index < sources; index++) {
            fit = follow(fit, index, meshes.get(meshes.size() - 1));
        }
        return fit;
    }

    /** The fit with the noise and the weights that its residual calls for, as they bear on these of its sources. */
    Fit calibrated(Fit fit, List<Source> judged) {
        Fit shaped = options.noise() != NoiseModel.BACKGROUND ? fit
            : fit.with(fit.setting().with(noiseStep.background(calibration.backgroundPowers(fit))));
        return trusted(shaped.withLearntNoise(noiseStep), judged, false);
    }

    /** The fit with the weights that it deserves if it has every source, so that all of its residual is noise. */
    Fit strictly(Fit fit) {
        return trusted(fit.withLearntNoise(noiseStep), fit.sources(), true);
    }

    private Fit trusted(Fit fit, List<Source> judged, boolean complete) {
        if (!options.temper() || judged.isEmpty()) {
            return fit;
        }
        DMatrixRMaj field = fit.setting().problem().data().createLike();
        judged.forEach(source -> CommonOps_DDRM.addEquals(field, source.field().samples()));
        return fit.with(fit.setting().with(calibration.trust(fit, field, judged.get(0).peak(), complete)));
    }

    private Fit follow(Fit fit, int index, Lattice mesh) {
        MomentPrior prior = fit.setting().prior();
        return iterate(fit, index, (source, envelope) -> options.refine() && envelope.sounding(prior).count() > 0
            ? Focus.region(source.posterior(), envelope.sounding(prior), mesh) : source.region());
    }

    /** One source's M-step, and its E-step on the region that comes next. */
    private Fit iterate(Fit start, int index, BiFunction<Source, Envelope, Region> next) {
        run.checkCancelled();
        Source source = start.sources().get(index);
        Fit fit = calibrated(start, List.of(source));
        Setting setting = fit.setting();
        DMatrixRMaj data = fit.without(index).residual();
        Likelihoods likelihoods = source.likelihoods(data, setting, run);
        Envelope envelope = likelihoods.bestEnvelope(source.posterior(), run);
        Region region = next.apply(source, envelope);
        if (!region.equals(source.region())) {
            likelihoods = Likelihoods.of(region, envelope.surroundings(setting), data, setting, run);
        }
        MotionPrior prior = MotionPrior.around(source.peakPosition(setting.steps()), region.lattice(), setting);
        Motion motion = source.posterior().motionStep().taken(1, prior);
        if (region.lattice().spacing() < source.region().lattice().spacing()) {
            // A coarse mesh cannot see the moves that a finer one can.
            motion = new Motion(motion.drift(), prior.wander(), motion.start());
        }
        return fit.with(index,
            Source.expect(likelihoods, new Hypothesis(motion, prior, envelope, envelope.absent(setting)), run));
    }
}
