package dipolej.inverse.particles;

import dipolej.model.SourceSpace;
import dipolej.model.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A peak of the probability hypothesis density (eq. 12).
 *
 * @param spread the root-mean-square distance from the peak of the density that it stands for
 */
record Peak(int place, double spread) {
    /** Density farther than this, in metres, belongs to another dipole. */
    private static final double REACH = 0.03;

    /**
     * As many peaks as the likeliest count. The density integrates to one over each dipole, so each peak takes away
     * the nearest unit of it: that separates two close dipoles, and does not find one broad dipole twice.
     */
    static List<Peak> of(Posterior posterior, SourceSpace space) {
        float[] left = posterior.density().clone();
        List<Peak> peaks = new ArrayList<>();
        for (int wanted = posterior.likeliestCount(); wanted > 0; wanted--) {
            int top = 0;
            for (int i = 1; i < left.length; i++) {
                top = left[i] > left[top] ? i : top;
            }
            if (left[top] > 0) {
                peaks.add(take(posterior.places()[top], posterior.places(), left, space));
            }
        }
        return peaks;
    }

    private static Peak take(int peak, int[] places, float[] left, SourceSpace space) {
        Vec3 centre = space.position(peak);
        double[] distances = Arrays.stream(places).mapToDouble(place -> space.position(place).distance(centre))
            .toArray();
        List<Integer> outward = IntStream.range(0, places.length).filter(i -> distances[i] <= REACH).boxed()
            .sorted(Comparator.comparingDouble(i -> distances[i])).toList();
        double taken = 0;
        double squares = 0;
        for (int i : outward) {
            double share = Math.min(left[i], 1 - taken);
            left[i] = (float) (left[i] - share);
            taken += share;
            squares += share * distances[i] * distances[i];
        }
        return new Peak(peak, Math.sqrt(squares / taken));
    }
}
