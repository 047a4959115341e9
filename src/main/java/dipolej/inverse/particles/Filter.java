package dipolej.inverse.particles;

import dipolej.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Bayesian filtering (eq. 5, 6) by importance sampling and resampling. */
final class Filter {
    /** Each range of particles has its own random numbers, so the result is the same on any number of threads. */
    private static final int RANGE = 1024;

    private final Kernel kernel;
    private final Run run;
    private final int[] ancestors;
    private final double[] weights;
    /** Each particle's claim to descendants. */
    private final double[] claims;
    private Cloud parents;
    private Cloud children;

    private Filter(Kernel kernel, int particles, int capacity, Run run) {
        this.kernel = kernel;
        this.run = run;
        ancestors = new int[particles];
        weights = new double[particles];
        claims = new double[particles];
        parents = Cloud.of(particles, capacity, kernel.components());
        children = Cloud.of(particles, capacity, kernel.components());
    }

    static double bytes(int particles, int capacity, int components) {
        return 2 * Cloud.bytes(particles, capacity, components) + particles * (Integer.BYTES + 2.0 * Double.BYTES);
    }

    static List<Posterior> run(Kernel kernel, ParticleOptions options, int samples, int places, Run run) {
        Filter filter = new Filter(kernel, options.particles(), options.maxDipoles(), run);
        List<Posterior> posteriors = new ArrayList<>();
        for (int sample = 0; sample < samples; sample++) {
            run.checkpoint("Filtering", (double) sample / samples);
            filter.evolveAndObserve(sample);
            filter.normalise();
            posteriors.add(Posterior.of(filter.children, filter.weights, places));
            filter.resample(run.random(stream(sample, -1)).nextDouble());
        }
        return posteriors;
    }

    private void evolveAndObserve(int sample) {
        Kernel.Step step = kernel.at(sample);
        run.parallelRanges(ancestors.length, RANGE, (from, to) -> {
            for (int child = from; child < to; child++) {
                children.counts()[child] = 0;
                // The part of the parent's weight that resampling did not spend.
                children.logWeights()[child] = kernel.resamplingPower() == 1 ? 0
                    : (1 - kernel.resamplingPower()) * parents.logWeights()[ancestors[child]];
            }
            step.advance(new Kernel.Brood(parents, ancestors, children, from, to),
                run.random(stream(sample, from / RANGE)));
        });
    }

    private void normalise() {
        double[] logWeights = children.logWeights();
        double top = Arrays.stream(logWeights).max().orElseThrow();
        run.parallelRanges(weights.length, RANGE, (from, to) -> {
            for (int particle = from; particle < to; particle++) {
                // A handful of particles may all have drawn what the model forbids.
                logWeights[particle] = Double.isFinite(top) ? logWeights[particle] - top : 0;
                weights[particle] = Math.exp(logWeights[particle]);
                claims[particle] = Math.pow(weights[particle], kernel.resamplingPower());
            }
        });
        double total = Arrays.stream(weights).sum();
        Arrays.setAll(weights, particle -> weights[particle] / total);
    }

    /** Systematic resampling, which has the expectation of the paper's multinomial draws and less variance. */
    private void resample(double offset) {
        double interval = Arrays.stream(claims).sum() / claims.length;
        double reached = 0;
        int child = 0;
        for (int parent = 0; parent < claims.length; parent++) {
            reached += claims[parent];
            while (child < ancestors.length && (child + offset) * interval < reached) {
                ancestors[child++] = parent;
            }
        }
        // Rounding may leave the last child out.
        Arrays.fill(ancestors, child, ancestors.length, ancestors[child - 1]);
        Cloud spare = parents;
        parents = children;
        children = spare;
    }

    private static long stream(int sample, int range) {
        return ((long) sample << Integer.SIZE) + range;
    }
}
