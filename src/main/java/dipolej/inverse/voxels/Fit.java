package dipolej.inverse.voxels;

import dipolej.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Some sources, with the noise and weights that go with them. */
record Fit(Setting setting, List<Source> sources) {
    Fit {
        sources = List.copyOf(sources);
    }

    int count() {
        return sources.size();
    }

    Fit with(Setting other) {
        return new Fit(other, sources);
    }

    /** With this source in place of the one at the index, or after the last. */
    Fit with(int index, Source source) {
        List<Source> changed = new ArrayList<>(without(index).sources);
        changed.add(index, source);
        return new Fit(setting, changed);
    }

    Fit without(int index) {
        return new Fit(setting, IntStream.range(0, count()).filter(i -> i != index).mapToObj(sources::get).toList());
    }

    Fit withoutSilent() {
        return new Fit(setting, sources.stream().filter(source -> !source.isSilent(setting.prior())).toList());
    }

    /** The data less the sources' mean fields. */
    DMatrixRMaj residual() {
        if (sources.isEmpty()) {
            return setting.problem().data();
        }
        DMatrixRMaj residual = setting.problem().data().copy();
        sources.forEach(source -> CommonOps_DDRM.subtractEquals(residual, source.field().samples()));
        return residual;
    }

    /** The log-odds of a source against none, without the credit that its fitted start and drift would get. */
    double evidence(int index, Run run) {
        Source source = sources.get(index);
        Hypothesis unplaced = source.hypothesis()
            .with(Motion.walk(source.hypothesis().motion().wander()), source.envelope());
        return unplaced.filter(source.likelihoods(without(index).residual(), setting, run), run).logLikelihood()
            + unplaced.logPrior(setting);
    }

    /** The M-step for the sensor noise. */
    Fit withLearntNoise(NoiseStep step) {
        double[] squares = setting.weightedSquares(residual());
        double weight = IntStream.range(0, setting.steps().samples()).mapToDouble(setting::weight).sum();
        double[] residuals = IntStream.range(0, squares.length).mapToDouble(channel -> (squares[channel]
            + sources.stream().mapToDouble(source -> source.field().variances()[channel]).sum()) / weight).toArray();
        return with(setting.with(step.learnt(setting.noise(), residuals)));
    }

    /**
     * What EM raises, once every source has had an E-step in this setting. For one source it is the log-likelihood
     * plus the log-prior. For several it is the mean-field lower bound on that.
     */
    double objective() {
        SensorNoise noise = setting.noise();
        DMatrixRMaj residual = residual();
        double constant = noise.logDeterminant() + residual.numCols * Math.log(2 * Math.PI);
        double sum = sources.stream()
            .mapToDouble(source -> source.posterior().logLikelihood() + source.hypothesis().logPrior(setting)).sum();
        for (int sample = 0; sample < residual.numRows; sample++) {
            double misfit = constant + noise.product(residual, residual, sample);
            for (Source source : sources) {
                // Its likelihood ratio counts the fit of its mean field, which the residual has counted already.
                DMatrixRMaj field = source.field().samples();
                misfit += 2 * noise.product(source.scan().data(), field, sample) - noise.product(field, field, sample);
            }
            sum -= setting.weight(sample) * misfit / 2;
        }
        return sum;
    }
}
