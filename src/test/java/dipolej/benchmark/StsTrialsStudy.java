package dipolej.benchmark;

import dipolej.inverse.sts.PlantedBlocks;
import dipolej.prepare.WhitenedProblem;
import dipolej.run.Run;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Bolstad 2009, section 3.5 and table 1: three blocks at random in white noise at 0 dB, twenty times. */
final class StsTrialsStudy implements Study {
    private static final int TRIALS = 20;

    @Override
    public String name() {
        return "study-sts-trials";
    }

    @Override
    public void run(Run run, PrintStream out) {
        WhitenedProblem empty = StsScenes.underHelmet(StsScenes.cortex().sources(), StsScenes.TIME, run);
        out.println("| Coefficients of | Lambda | Missed | False, least to most | False, mean | Lambda / lambda-max |");
        out.println("|---|---|---|---|---|---|");
        for (boolean equalFields : new boolean[] {true, false}) {
            List<PlantedBlocks.Outcome> heuristic = new ArrayList<>();
            List<PlantedBlocks.Outcome> floored = new ArrayList<>();
            for (int trial = 0; trial < TRIALS; trial++) {
                PlantedBlocks blocks = new PlantedBlocks(empty, StsScenes.PAPER, 0, equalFields, run.random(trial),
                    run);
                heuristic.add(blocks.select(StsScenes.PAPER.withNoiseFloor(false), run));
                floored.add(blocks.select(StsScenes.PAPER, run));
            }
            String kind = equalFields ? "normalised fields" : "moments";
            print(kind, "heuristic", heuristic, out);
            print(kind, "heuristic and noise floor", floored, out);
        }
    }

    private static void print(String kind, String rule, List<PlantedBlocks.Outcome> outcomes, PrintStream out) {
        int[] spurious = outcomes.stream().mapToInt(PlantedBlocks.Outcome::spurious).sorted().toArray();
        double[] lambdas = outcomes.stream().mapToDouble(PlantedBlocks.Outcome::lambda).sorted().toArray();
        out.printf(Locale.ROOT, "| %s | %s | %d of %d | %d to %d | %.1f | %.2f to %.2f |%n", kind, rule,
            outcomes.stream().mapToInt(PlantedBlocks.Outcome::missed).sum(), 3 * TRIALS, spurious[0],
            spurious[TRIALS - 1], Arrays.stream(spurious).average().orElseThrow(), lambdas[0], lambdas[TRIALS - 1]);
    }
}
