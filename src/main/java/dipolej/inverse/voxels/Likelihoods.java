package dipolej.inverse.voxels;

import dipolej.run.Run;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ejml.data.DMatrixRMaj;

/** One source's log-likelihood ratios against silence (eq. 2.7), each weighted by the trust in its step. */
final class Likelihoods {
    private static final double LEAST_PROBABILITY = 1e-5;

    private final Scan scan;
    private final Setting setting;
    private final int components;
    private final Map<Integer, MomentPrior.Terms> terms = new ConcurrentHashMap<>();

    Likelihoods(Scan scan, Setting setting) {
        this.scan = scan;
        this.setting = setting;
        components = scan.basis().components();
    }

    /** Builds the region's basis and scans the data with it. */
    static Likelihoods of(Region region, int[] steps, DMatrixRMaj data, Setting setting, Run run) {
        Basis basis = new Basis(setting.problem(), region, setting.noise(), run);
        return new Likelihoods(Scan.of(basis, steps, data, setting, run), setting);
    }

    Scan scan() {
        return scan;
    }

    Setting setting() {
        return setting;
    }

    MomentPrior.Terms terms(int level) {
        return terms.computeIfAbsent(level,
            absent -> setting.prior().terms(scan.basis(), setting.noise().variance(), level));
    }

    ForwardBackward.Emissions at(int[] levels) {
        return (step, result) -> {
            MomentPrior.Terms formulas = terms(levels[step]);
            double weight = setting.trust().weights()[step];
            double[] statistics = scan.statistics()[step];
            int length = setting.steps().length(step);
            for (int voxel = 0; voxel < result.length; voxel++) {
                result[voxel] = weight * logRatio(formulas, statistics, length, voxel);
            }
        };
    }

    /** The M-step for the scale of the moment, from each level's mean log-likelihood ratio under the posterior. */
    Envelope bestEnvelope(Posterior posterior, Run run) {
        double[][] scores = new double[setting.steps().count()][setting.prior().levels()];
        // Where nothing was scanned, only silence, which is level 0, may be chosen.
        Arrays.stream(scores).forEach(row -> Arrays.fill(row, 1, row.length, Double.NEGATIVE_INFINITY));
        run.parallelFor(scan.steps().length, scanned -> {
            int step = scan.steps()[scanned];
            int[] voxels = posterior.above(step, LEAST_PROBABILITY);
            float[] probabilities = posterior.probabilities()[step];
            int length = setting.steps().length(step);
            for (int level = 0; level < scores[step].length; level++) {
                MomentPrior.Terms formulas = terms(level);
                double sum = 0;
                for (int voxel : voxels) {
                    sum += probabilities[voxel] * logRatio(formulas, scan.statistics()[step], length, voxel);
                }
                scores[step][level] = setting.trust().weights()[step] * sum;
            }
        });
        return Envelope.best(scores, setting);
    }

    private double logRatio(MomentPrior.Terms formulas, double[] statistics, int samples, int voxel) {
        double sum = samples * formulas.offset()[voxel];
        for (int row = voxel * components; row < (voxel + 1) * components; row++) {
            sum += formulas.weight()[row] * statistics[row];
        }
        return sum;
    }
}
