package dipolej.inverse.sts;

import dipolej.run.Run;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The choice of blocks: the objective, the path through it, and the solution at the lambda chosen.
 *
 */
record Selection(Objective objective, LambdaPath.Solution solution, SpaceTimeEstimate.PathSummary path,
        Map<Window.Band, NoiseFloor> floors) {
    /** A band that filters have emptied is not treated as quieter than this share of the noisiest. */
    private static final double QUIETEST_BAND = 1e-3;

    static Selection of(Dictionary dictionary, double[][] data, SpaceTimeOptions options, Run run) {
        Map<Window.Band, NoiseFloor> floors = new LinkedHashMap<>();
        dictionary.basis().bands().forEach(band -> floors.put(band, NoiseFloor.of(dictionary, data, band, run)));
        NoiseFloor noisiest = Collections.max(floors.values(), Comparator.comparingDouble(NoiseFloor::ceiling));
        Penalty penalty = options.penalty();
        double crest = NoiseFloor.crest(2.0 * dictionary.fields().numRows * data.length);
        double noiseLambda = penalty.entryOfNoise(noisiest.ceiling(), crest);
        // The weights equalise the noise that blocks can explain (section 4), and noise falls steeply with frequency.
        Objective objective = Objective.of(dictionary, data, penalty, band -> noiseLambda == 0 ? 1
            : penalty.entryOfNoise(Math.max(floors.get(band).ceiling(), QUIETEST_BAND * noisiest.ceiling()), crest)
                / noiseLambda);

        Minimiser minimiser = Minimiser.of(options.algorithm(), dictionary, run);
        LambdaPath path = new LambdaPath(objective, minimiser, options.tolerance(), run);
        double floor = path.fractionAt(noiseLambda);
        double lambda = options.lambda().orElseGet(() -> {
            double knee = path.findKnee(floor);
            run.report().section("path").put("heuristic", knee);
            return options.noiseFloor() ? Math.max(knee, floor) : knee;
        });
        LambdaPath.Solution solution = path.solve(lambda);
        run.report().section("path").put("lambda_max", path.lambdaMax());
        return new Selection(objective, solution,
            new SpaceTimeEstimate.PathSummary(path.lambdas(), path.counts(), solution.lambda(), floor), floors);
    }

    /** The noise in a typical coefficient of the chosen blocks. */
    double noiseVariance() {
        return solution.blocks().keySet().stream().mapToDouble(block -> floor(block).variance()).average().orElse(0);
    }

    /** The most energy that noise alone would give the coefficients which this block was chosen with. */
    double noiseCeiling(int block) {
        long coefficients = objective.penalty() == Penalty.L1
            ? Arrays.stream(solution.blocks().get(block)).filter(value -> value != 0).count()
            : objective.dictionary().size(block);
        return coefficients * floor(block).ceiling();
    }

    private NoiseFloor floor(int block) {
        return floors.get(objective.dictionary().window(block).band());
    }
}
