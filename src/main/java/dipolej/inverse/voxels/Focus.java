package dipolej.inverse.voxels;

import dipolej.model.Vec3;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Where a source's posterior says to look next. */
final class Focus {
    /** The paper's interval about the mean, in standard deviations. */
    private static final double REACH = 3;
    /** In spacings. Lets a posterior that sits in one voxel move on. */
    private static final double MARGIN = 1.5;
    /** In metres. A move this long, within a few independent samples, is from one source to another. */
    private static final double DASH = 0.032;
    private static final int LEAST_LAG = 3;
    /** In metres. */
    private static final double NEAR = 0.022;

    private Focus() {
    }

    /**
     * The next region of interest (section 2.5). The paper takes one box around every step's interval. Their union is
     * smaller, and stays small when a source jumps across the head.
     */
    static Region region(Posterior posterior, IntStream steps, Lattice lattice) {
        double margin = Math.max(posterior.region().lattice().spacing(), MARGIN * lattice.spacing());
        BitSet points = new BitSet();
        steps.forEach(step -> {
            Gaussian position = posterior.position(step);
            lattice.forEachNear(position.mean(),
                position.deviations().times(REACH).plus(new Vec3(margin, margin, margin)), points::set);
            // Between scattered points the box around the mean may hold none.
            lattice.forEachNear(posterior.region().position(posterior.mode(step)), Vec3.ZERO, points::set);
        });
        return new Region(lattice, points.stream().toArray());
    }

    /**
     * The steps at which the source is still the one that it is at its peak: those that it reaches from there without
     * a dash across the head, and any others at which it is back at one of their places.
     */
    static BitSet sameSource(Source source, Setting setting) {
        int[] steps = source.envelope().sounding(setting.prior()).toArray();
        List<Vec3> places = Arrays.stream(steps)
            .mapToObj(step -> source.region().position(source.posterior().mode(step))).toList();
        int peak = Math.max(0, Arrays.binarySearch(steps, setting.steps().of(source.peak())));
        int lag = (int) Math.max(LEAST_LAG, setting.trust().correlation() / setting.steps().stride());
        double spacing = source.region().lattice().spacing();
        Set<Vec3> visited = new HashSet<>(List.of(places.get(peak)));
        for (int direction : new int[] {-1, 1}) {
            for (int i = peak; i >= 0 && i < steps.length; i += direction) {
                Vec3 later = places.get(Math.max(0, Math.min(steps.length - 1, i + direction * lag)));
                if (places.get(i).distance(later) > Math.max(DASH, 2 * spacing)) {
                    break;
                }
                visited.add(places.get(i));
            }
        }
        BitSet same = new BitSet();
        IntStream.range(0, steps.length)
            .filter(i -> visited.stream().anyMatch(place -> place.distance(places.get(i)) <= Math.max(NEAR, spacing)))
            .forEach(i -> same.set(steps[i]));
        return same;
    }
}
