package dipolej.inverse.particles;

import dipolej.model.Vec3;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A cluster of dipoles that may be a source.
 *
 * @param position the weighted mean of the dipoles' positions
 * @param place the place that stands for it in a fit
 * @param samples when it is present, ascending
 * @param strength the dipoles' total weight
 */
record Candidate(List<Finding> members, Vec3 position, int place, int[] samples, double strength) {
    static Candidate of(List<Finding> members, Gains gains) {
        double strength = members.stream().mapToDouble(Finding::weight).sum();
        Vec3 mean = members.stream().map(member -> member.position().times(member.weight() / strength))
            .reduce(Vec3.ZERO, Vec3::plus);
        int[] samples = members.stream().mapToInt(Finding::sample).distinct().sorted().toArray();
        if (gains.components() > 1) {
            return new Candidate(members, mean, gains.space().nearest(mean), samples, strength);
        }
        // The place nearest the mean may face another way.
        int commonest = Collections.max(members.stream().collect(Collectors.groupingBy(Finding::place, TreeMap::new,
            Collectors.summingDouble(Finding::weight))).entrySet(), Map.Entry.comparingByValue()).getKey();
        return new Candidate(members, mean, commonest, samples, strength);
    }

    boolean isPresent(int sample) {
        return Arrays.binarySearch(samples, sample) >= 0;
    }

    /** The weighted root-mean-square distance of the dipoles' densities from the position. */
    double spread() {
        return Math.sqrt(members.stream().mapToDouble(member -> member.weight()
            * (Math.pow(member.position().distance(position), 2) + Math.pow(member.spread(), 2))).sum() / strength);
    }
}
