package dipolej.inverse.sts;

import dipolej.linalg.Algebra;
import dipolej.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * Debiasing, eq. 21: least squares on the chosen blocks. The ridge is on the moments in ampere-metres, not on the
 * normalised coefficients, so that a barely visible component cannot take a huge amplitude.
 */
final class Refit {
    private final Objective objective;
    private final Run run;
    private final List<Stretch> stretches = new ArrayList<>();

    Refit(Objective objective, SortedMap<Integer, double[]> chosen, Run run) {
        this.objective = objective;
        this.run = run;
        List<List<Stretch.Column>> byAtom = columnsByAtom(chosen);
        for (int from = 0, to = 1; from < byAtom.size(); to++) {
            if (to == byAtom.size() || !byAtom.get(to).equals(byAtom.get(from))) {
                run.checkCancelled();
                if (!byAtom.get(from).isEmpty()) {
                    stretches.add(new Stretch(objective, from, to, byAtom.get(from), Algebra.of(run)));
                }
                from = to;
            }
        }
    }

    /**
     * Backward elimination on eq. 6. The penalty shrinks a strong source, and what it leaves over draws in neighbours
     * that a refit no longer needs. They go one at a time, since of two alike blocks either one is needed.
     *
     * @param price the energy that a block must explain, beyond what the others can
     */
    void prune(IntToDoubleFunction price) {
        Map<Stretch, Map<Integer, Double>> losses = new HashMap<>();
        Map<Integer, List<Stretch>> homes = new TreeMap<>();
        for (Stretch stretch : stretches) {
            losses.put(stretch, stretch.losses());
            Arrays.stream(stretch.blocks()).forEach(block -> homes.computeIfAbsent(block, none -> new ArrayList<>())
                .add(stretch));
        }
        Map<Integer, Double> worth = new HashMap<>();
        NavigableSet<Integer> queue = new TreeSet<>(
            Comparator.<Integer>comparingDouble(worth::get).thenComparing(Comparator.naturalOrder()));
        IntConsumer appraise = block -> {
            if (worth.containsKey(block)) {
                queue.remove(block);
            }
            worth.put(block, homes.get(block).stream().mapToDouble(home -> losses.get(home).get(block)).sum()
                / price.applyAsDouble(block));
            queue.add(block);
        };
        homes.keySet().forEach(appraise::accept);
        while (!queue.isEmpty() && worth.get(queue.first()) < 1) {
            run.checkCancelled();
            int weakest = queue.pollFirst();
            for (Stretch home : homes.get(weakest)) {
                home.remove(weakest);
                losses.put(home, home.losses());
            }
            homes.get(weakest).stream().flatMapToInt(home -> Arrays.stream(home.blocks())).distinct().forEach(appraise);
        }
    }

    /** The ridge of a Gaussian prior that expects the energy which these blocks explain. */
    double ridgeFor(double noiseVariance) {
        double explained = stretches.stream().mapToDouble(Stretch::explained).sum();
        return explained > 0 ? noiseVariance * coefficients() / explained : 0;
    }

    /** The normalised coefficients, for a ridge that is a fraction of the mean squared gain. */
    SortedMap<Integer, double[]> solve(double ridge) {
        double gamma = ridge * stretches.stream().mapToDouble(Stretch::summedSquaredGain).sum() / coefficients();
        SortedMap<Integer, double[]> blocks = new TreeMap<>();
        for (Stretch stretch : stretches) {
            run.checkCancelled();
            stretch.solve(gamma, blocks);
        }
        return blocks;
    }

    private double coefficients() {
        return stretches.stream().mapToDouble(Stretch::coefficients).sum();
    }

    private List<List<Stretch.Column>> columnsByAtom(SortedMap<Integer, double[]> chosen) {
        List<List<Stretch.Column>> byAtom = Stream.<List<Stretch.Column>>generate(ArrayList::new)
            .limit(objective.data().length).toList();
        chosen.forEach((block, coefficients) -> {
            int components = objective.dictionary().patch(block).components();
            int firstAtom = objective.dictionary().window(block).from();
            for (int i = 0; i < coefficients.length; i++) {
                // p = 1 chooses coefficients, not blocks.
                if (objective.penalty() != Penalty.L1 || coefficients[i] != 0) {
                    byAtom.get(firstAtom + i / components).add(new Stretch.Column(block, i % components));
                }
            }
        });
        return byAtom;
    }
}
