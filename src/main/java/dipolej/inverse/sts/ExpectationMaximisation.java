package dipolej.inverse.sts;

import dipolej.linalg.Algebra;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The paper's algorithm, eq. 16: every block takes the same short gradient step at once, and is then shrunk. */
final class ExpectationMaximisation implements Minimiser {
    private static final int MOST_ITERATIONS = 200_000;

    private final Run run;
    private final double step;

    ExpectationMaximisation(Dictionary dictionary, Run run) {
        this.run = run;
        // T T' is diagonal in the atoms, and counts the windows that share each.
        int[] sharing = new int[dictionary.basis().atoms().size()];
        dictionary.basis().windows().forEach(window -> IntStream.range(window.from(), window.to())
            .forEach(atom -> sharing[atom]++));
        Algebra algebra = Algebra.of(run);
        step = 1 / (Arrays.stream(sharing).max().orElseThrow()
            * algebra.eigen(algebra.gram(dictionary.fields())).values()[0]);
    }

    @Override
    public double step() {
        return step;
    }

    @Override
    public Descent minimise(Fit fit, double lambda, double tolerance) {
        Objective objective = fit.objective();
        double[] entries = new double[objective.dictionary().blocks()];
        DoubleStream.Builder values = DoubleStream.builder();
        for (int iteration = 0; ; iteration++) {
            run.checkCancelled();
            Map<Integer, double[]> next = new ConcurrentSkipListMap<>();
            objective.dictionary().correlateAll(fit.residual(), run, (block, correlation) -> {
                entries[block] = objective.entry(block, correlation);
                if (fit.uses(block) || entries[block] > lambda) {
                    next.put(block, fit.stepped(block, correlation, step, lambda));
                }
            });
            values.add(fit.value(lambda));
            double gap = fit.gap(lambda, IntStream.range(0, entries.length), block -> entries[block], step);
            if ((gap <= tolerance && (iteration > 0 || next.isEmpty())) || iteration == MOST_ITERATIONS) {
                return new Descent(gap, values.build().toArray());
            }
            next.forEach(fit::set);
        }
    }
}
