package dipolej.inverse.sts;

import dipolej.run.Run;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The fast solver. A block's columns are orthonormal, so a step of 1 minimises over it exactly. Sweeps of such steps
 * visit only a working set: the blocks in use, and in each window those that most want to enter.
 */
final class BlockDescent implements Minimiser {
    private static final int MOST_ROUNDS = 100;
    private static final int MOST_CYCLES = 100;
    private static final int SWEEPS_PER_CYCLE = 5;
    private static final int FEWEST_NEWCOMERS = 4;
    /** A working set that may still be wrong is solved only to this share of the whole gap. */
    private static final double INNER_SHARE = 0.03;

    private final Run run;

    BlockDescent(Run run) {
        this.run = run;
    }

    @Override
    public double step() {
        return 1;
    }

    @Override
    public Descent minimise(Fit fit, double lambda, double tolerance) {
        DoubleStream.Builder values = DoubleStream.builder();
        for (int round = 0; ; round++) {
            double[] entries = fit.objective().entries(fit.residual(), run);
            values.add(fit.value(lambda));
            double gap = fit.gap(lambda, IntStream.range(0, entries.length), block -> entries[block], 1);
            int[] working = workingSet(fit, entries, lambda);
            // Just below a block's entry the gap is tiny, and yet the block belongs in the answer: so take one round.
            if ((gap <= tolerance && (round > 0 || working.length == 0)) || round == MOST_ROUNDS) {
                return new Descent(gap, values.build().toArray());
            }
            descend(fit, working, lambda, Math.max(tolerance / 2, INNER_SHARE * gap));
        }
    }

    private static int[] workingSet(Fit fit, double[] entries, double lambda) {
        int patches = fit.objective().dictionary().patches().size();
        IntStream.Builder working = IntStream.builder();
        for (int first = 0; first < entries.length; first += patches) {
            int[] used = fit.active(first, first + patches);
            Arrays.stream(used).forEach(working);
            IntStream.range(first, first + patches).filter(block -> entries[block] > lambda && !fit.uses(block))
                .boxed().sorted(Comparator.comparingDouble(block -> -entries[block]))
                .limit(Math.max(FEWEST_NEWCOMERS, used.length)).forEachOrdered(working::add);
        }
        return working.build().toArray();
    }

    private void descend(Fit fit, int[] working, double lambda, double tolerance) {
        Objective objective = fit.objective();
        for (int cycle = 0; cycle < MOST_CYCLES; cycle++) {
            Extrapolation extrapolation = new Extrapolation(fit, working);
            for (int sweep = 0; sweep < SWEEPS_PER_CYCLE; sweep++) {
                sweep(fit, working, lambda);
                extrapolation.record();
            }
            if (fit.gap(lambda, Arrays.stream(working), block -> objective.entry(block,
                    objective.dictionary().correlate(block, fit.residual())), 1) <= tolerance) {
                return;
            }
            extrapolation.jumpIfLower(lambda);
        }
    }

    private void sweep(Fit fit, int[] working, double lambda) {
        run.checkCancelled();
        for (int block : working) {
            double[] correlation = fit.objective().dictionary().correlate(block, fit.residual());
            fit.set(block, fit.stepped(block, correlation, 1, lambda));
        }
    }
}
