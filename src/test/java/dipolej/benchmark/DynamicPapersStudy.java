package dipolej.benchmark;

import dipolej.evaluate.Scores;
import dipolej.inverse.Estimate;
import dipolej.inverse.Solver;
import dipolej.model.Vec3;
import dipolej.run.Run;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Both papers' comparisons of methods, each figure beside the paper's where the paper's text gives one. */
final class DynamicPapersStudy implements Study {
    private static final Vec3 SOMATOSENSORY = Vec3.ofMillimetres(-40, 0, 95);
    private static final Vec3 AUDITORY = Vec3.ofMillimetres(-52, 8, 55);
    private static final Vec3 PREFRONTAL = Vec3.ofMillimetres(-32, 65, 80);

    @Override
    public String name() {
        return "study-dynamic-papers";
    }

    @Override
    public void run(Run run, PrintStream out) {
        DynamicScene lamus = DynamicScene.lamus(run);
        out.println("Lamus 2012, large patch. Paper: dMAP-EM finds 90% at 2% false alarms, where the others need 40%;"
            + " its RMSE inside is 5.4% below MNE's, 2.7% below FIS's and 23% below sMAP-EM's.");
        lamus(lamus.patch(SOMATOSENSORY, 0.020, DynamicScene.LAMUS_SNR, DynamicScene.SECOND, 0, run), run, out);
        out.println("Lamus 2012, small patch. Paper: dMAP-EM finds 95% at 2% false alarms, where the others need 40%;"
            + " its RMSE inside is 42% below MNE's and FIS's, and 33% below sMAP-EM's.");
        lamus(lamus.patch(AUDITORY, 0.005, DynamicScene.LAMUS_SNR, DynamicScene.SECOND, 1, run), run, out);

        out.println("Pirondini 2018, prefrontal patch. Paper: ROC area 0.98 for dLAP, dJEFF and dLOG, 0.94 to 0.95 for"
            + " their static forms, least for sMAP; RMSE inside 0.64 for dLAP, 0.72 for dMAP, 0.84 for sLAP and 0.92"
            + " for sMAP; energy ratio 0.82 for dLAP, and about 4 times less without dynamics.");
        DynamicScene.Case prefrontal = DynamicScene.pirondini(run)
            .patch(PREFRONTAL, 0.020, DynamicScene.PIRONDINI_SNR, DynamicScene.SECOND, 2, run);
        Map<String, Solver<? extends Estimate>> methods = new LinkedHashMap<>(DynamicMethods.pirondini());
        table(prefrontal, methods, run, out);
    }

    private static void lamus(DynamicScene.Case patch, Run run, PrintStream out) {
        double snr = DynamicScene.LAMUS_SNR;
        Map<String, Solver<? extends Estimate>> methods = new LinkedHashMap<>();
        methods.put("MNE", DynamicMethods.minimumNorm(snr));
        methods.put("sMAP-EM", DynamicMethods.solver(DynamicMethods.paper(snr).dynamics(false)));
        methods.put("FIS", DynamicMethods.solver(DynamicMethods.paper(snr).iterations(0)));
        methods.put("dMAP-EM", DynamicMethods.solver(DynamicMethods.paper(snr)));
        table(patch, methods, run, out);
    }

    private static void table(DynamicScene.Case patch, Map<String, Solver<? extends Estimate>> methods, Run run,
            PrintStream out) {
        methods.put("Defaults", DynamicMethods.solver(DynamicMethods.defaults()));
        out.println("\n| Method | Found at 2% | ROC area | RMSE inside | RMSE outside | Energy ratio |");
        out.println("|---|---|---|---|---|---|");
        methods.forEach((name, solver) -> {
            Scores scores = patch.score(solver, run);
            out.printf(Locale.ROOT, "| %s | %.2f | %.3f | %.2f | %.3f | %.2f |%n", name, scores.roc().detectionAt(0.02),
                scores.roc().area(), scores.rmseInside() / scores.trueRms(), scores.rmseOutside() / scores.trueRms(),
                scores.energyRatio());
        });
        out.println();
    }
}
