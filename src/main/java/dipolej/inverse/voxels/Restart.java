package dipolej.inverse.voxels;

import dipolej.model.Vec3;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * A second start for EM, from still dipoles fitted together. The two starts are compared by their residuals, since
 * the mean-field objective is far too low for sources whose fields are alike.
 */
final class Restart {
    /** In spacings. */
    private static final double FIRST_REGION = 2;
    /** In spacings. A closer pair is one source between voxels. */
    private static final double LEAST_APART = 4.5;
    private static final double MOST_CANCELLATION = 2;

    private final List<Lattice> meshes;
    private final DynamicSearch search;
    private final Run run;

    Restart(List<Lattice> meshes, DynamicSearch search, Run run) {
        this.meshes = meshes;
        this.search = search;
        this.run = run;
    }

    /** A fit with this many sources that beats the given one by more than chance and the margin, if one is found. */
    Optional<Fit> beat(Fit given, int count, double margin) {
        Fit fit = search.calibrated(given, given.sources());
        Setting setting = fit.setting();
        List<Vec3> peaks = fit.sources().stream().map(source -> source.peakPosition(setting.steps())).toList();
        StaticDipoles dipoles = StaticDipoles.fit(count, peaks, meshes, setting, run);
        DMatrixRMaj residual = dipoles.residual(setting.problem().data(), -1);
        if (setting.misfit(fit.residual()) - setting.misfit(residual) <= chance(fit, count)
                || dipoles.closest() < LEAST_APART * finest().spacing() || dipoles.cancellation() > MOST_CANCELLATION) {
            return Optional.empty();
        }
        Fit other = new Fit(setting, IntStream.range(0, count).mapToObj(i -> source(dipoles, i, setting)).toList());
        // Free dipoles can also fit a slow background, so the noise that judges them is all that they leave.
        Setting strict = search.strictly(other).setting();
        return strict.misfit(fit.residual()) - strict.misfit(residual) > chance(fit.with(strict), count) + margin
            ? Optional.of(search.sweep(other, count)) : Optional.empty();
    }

    private Lattice finest() {
        return meshes.get(meshes.size() - 1);
    }

    /** What this many dipoles would gain on the fit if it were right: each further moment takes up some noise. */
    private static double chance(Fit fit, int count) {
        Setting setting = fit.setting();
        IntToDoubleFunction perSource = step -> setting.problem().components() / 2.0 * setting.steps().length(step)
            * setting.trust().weights()[step];
        return count * setting.steps().all().mapToDouble(perSource).sum() + Arrays.stream(setting.trust().tolls()).sum()
            - fit.sources().stream().flatMapToInt(source -> source.envelope().sounding(setting.prior()))
                .mapToDouble(perSource).sum();
    }

    private Source source(StaticDipoles dipoles, int index, Setting setting) {
        Lattice finest = finest();
        Region region = Region.around(List.of(dipoles.places().get(index)), FIRST_REGION * finest.spacing(), finest);
        Likelihoods likelihoods = Likelihoods.of(region, setting.steps().all().toArray(),
            dipoles.residual(setting.problem().data(), index), setting, run);
        Hypothesis first = Hypothesis.first(finest, setting);
        Envelope envelope = likelihoods.bestEnvelope(first.filter(likelihoods, run).smooth(run), run);
        return Source.expect(likelihoods, first.with(first.motion(), envelope), run);
    }
}
