package dipolej.inverse.sts;

import dipolej.run.Choices;
import dipolej.run.Run;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The final normalised coefficients by block, and the blocks of each event. */
record Answer(SortedMap<Integer, double[]> blocks, List<NavigableSet<Integer>> groups) {
    /** Debiases the selection as the options say. */
    static Answer of(Selection selection, SpaceTimeOptions options, Run run) {
        Debiasing debiasing = options.refit() != Debiasing.AUTO ? options.refit()
            : options.lambda().isEmpty() && options.noiseFloor() ? Debiasing.PRUNED : Debiasing.ALL;
        run.resolved().put("refit", Choices.nameOf(debiasing));
        Objective objective = selection.objective();
        Groups grouping = new Groups(objective.dictionary());
        SortedMap<Integer, double[]> chosen = selection.solution().blocks();
        if (debiasing == Debiasing.NONE) {
            return new Answer(chosen, grouping.of(chosen));
        }

        Refit refit = new Refit(objective, chosen, run);
        if (debiasing == Debiasing.PRUNED) {
            refit.prune(selection::noiseCeiling);
        }
        double ridge = options.ridge().orElseGet(() -> refit.ridgeFor(selection.noiseVariance()));
        run.resolved().put("ridge", ridge);
        SortedMap<Integer, double[]> blocks = refit.solve(ridge);
        List<NavigableSet<Integer>> groups = grouping.of(blocks);
        // p = 1 chooses single coefficients, which whole blocks would undo.
        if (debiasing == Debiasing.ALL || objective.penalty() == Penalty.L1) {
            return new Answer(blocks, groups);
        }

        grouping.complete(groups);
        SortedMap<Integer, double[]> completed = new TreeMap<>();
        groups.stream().flatMap(Set::stream)
            .forEach(block -> completed.put(block, new double[objective.dictionary().size(block)]));
        return new Answer(new Refit(objective, completed, run).solve(ridge), groups);
    }

    SortedMap<Integer, double[]> blocksOf(int group) {
        SortedMap<Integer, double[]> own = new TreeMap<>();
        groups.get(group).forEach(block -> own.put(block, blocks.get(block)));
        return own;
    }
}
