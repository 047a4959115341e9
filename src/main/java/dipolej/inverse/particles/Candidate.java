package dipolej.inverse.particles;

import dipolej.model.Vec3;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A cluster of dipoles that may be a source.
 *
 * @param place the place that stands for it in a fit
 * @param samples when it is present, ascending
 * @param strength the dipoles' total weight
 */
record Candidate(List<Finding> members, int place, int[] samples, double strength) {
    private static final int POWER_ITERATIONS = 30;

    /** At the best supported place of its dipoles; the one nearest their mean might face another way. */
    static Candidate of(List<Finding> members) {
        Map<Integer, Double> weights = members.stream()
            .collect(Collectors.groupingBy(Finding::place, TreeMap::new, Collectors.summingDouble(Finding::weight)));
        return new Candidate(members, Collections.max(weights.entrySet(), Map.Entry.comparingByValue()).getKey(),
            members.stream().mapToInt(Finding::sample).distinct().sorted().toArray(),
            members.stream().mapToDouble(Finding::weight).sum());
    }

    /** The unit direction along which the moments mostly lie, on the side of the largest. */
    static Vec3 principalAxis(List<Vec3> moments) {
        Vec3 axis = Collections.max(moments, Comparator.comparingDouble(Vec3::length)).unit();
        for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
            Vec3 last = axis;
            axis = moments.stream().map(moment -> moment.times(moment.dot(last))).reduce(Vec3.ZERO, Vec3::plus).unit();
        }
        double peak = moments.stream().map(axis::dot).max(Comparator.comparingDouble(Math::abs)).orElseThrow();
        return peak < 0 ? axis.times(-1) : axis;
    }

    Candidate at(int other) {
        return new Candidate(members, other, samples, strength);
    }

    Candidate absorbing(Candidate other) {
        return of(Stream.concat(members.stream(), other.members.stream()).toList());
    }

    boolean isPresent(int sample) {
        return Arrays.binarySearch(samples, sample) >= 0;
    }

    Vec3 orientation() {
        return principalAxis(members.stream().map(Finding::moment).toList());
    }

    /** The weighted root-mean-square distance of the dipoles' densities from a position. */
    double spreadAbout(Vec3 position) {
        return Math.sqrt(members.stream().mapToDouble(member -> member.weight()
            * (Math.pow(member.position().distance(position), 2) + Math.pow(member.spread(), 2))).sum() / strength);
    }
}
