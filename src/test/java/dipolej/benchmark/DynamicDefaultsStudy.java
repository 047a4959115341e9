package dipolej.benchmark;

import dipolej.inverse.Estimate;
import dipolej.inverse.Solver;
import dipolej.run.Run;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the defaults find on patches of random place and four sizes, beside simpler methods. */
final class DynamicDefaultsStudy implements Study {
    private static final int SIZES = 4;
    private static final int PLACES = 4;

    @Override
    public String name() {
        return "study-dynamic-defaults";
    }

    @Override
    public void run(Run run, PrintStream out) {
        DynamicScene scene = DynamicScene.lamus(run);
        List<DynamicScene.Case> patches = IntStream.range(0, SIZES * PLACES).mapToObj(i -> scene.patch(
            scene.place(i, run), 0.005 * (1 + i % SIZES), DynamicScene.LAMUS_SNR, DynamicScene.SECOND, i, run))
            .toList();
        Map<String, Solver<? extends Estimate>> methods = new LinkedHashMap<>();
        methods.put("Defaults", DynamicMethods.solver(DynamicMethods.defaults()));
        methods.put("Minimum norm", DynamicMethods.minimumNorm(DynamicScene.LAMUS_SNR));
        methods.put("dynamics=false", DynamicMethods.solver(DynamicMethods.defaults().dynamics(false)));
        methods.put("Lamus's dMAP-EM", DynamicMethods.solver(DynamicMethods.paper(DynamicScene.LAMUS_SNR)));

        out.println("Share of the active sources found at 2% false alarms, by the patch's radius\n");
        out.println("| Method | 5 mm | 10 mm | 15 mm | 20 mm | Mean | Worst |\n|---|---|---|---|---|---|---|");
        methods.forEach((name, solver) -> {
            double[] found = patches.stream().mapToDouble(patch -> patch.score(solver, run).roc().detectionAt(0.02))
                .toArray();
            DoubleStream bySize = IntStream.range(0, SIZES).mapToDouble(size -> IntStream.range(0, PLACES)
                .mapToDouble(place -> found[place * SIZES + size]).average().orElseThrow());
            DoubleStream overall = DoubleStream.of(Arrays.stream(found).average().orElseThrow(),
                Arrays.stream(found).min().orElseThrow());
            out.println(DoubleStream.concat(bySize, overall)
                .mapToObj(share -> String.format(Locale.ROOT, "%.2f", share))
                .collect(Collectors.joining(" | ", "| " + name + " | ", " |")));
        });
    }
}
