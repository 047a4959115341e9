package dipolej.inverse.particles;

import dipolej.model.Vec3;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One dipole estimated at one sample.
 *
 * @param support the log-likelihood that it adds to the sample's other dipoles
 * @param fit the share of the sample's energy that all of its dipoles explain
 */
record Finding(int sample, int place, Vec3 position, Vec3 moment, double spread, double support, double fit) {
    /** The dipoles at the peaks of a sample's density. */
    static List<Finding> of(int sample, Posterior posterior, Regression regression) {
        List<Peak> peaks = Peak.of(posterior, regression.space());
        int[] places = peaks.stream().mapToInt(Peak::place).toArray();
        Regression.Result result = regression.fit(sample, places);
        return IntStream.range(0, places.length).mapToObj(i -> new Finding(sample, places[i],
            regression.space().position(places[i]), result.moments().get(i), peaks.get(i).spread(),
            regression.support(sample, DipoleSearch.without(places, i), places[i]), result.fit())).toList();
    }

    /** The precision of a position grows with its support, and so does its say in a mean. */
    double weight() {
        return Math.max(0, support) + 0.1;
    }
}
