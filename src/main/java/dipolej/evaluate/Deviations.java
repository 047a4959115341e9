package dipolej.evaluate;

import dipolej.model.Quantity;
import dipolej.model.SourceSeries;
import dipolej.model.Vec3;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Sums each source's energy and squared error over the samples. The active region is all that is ever active. */
final class Deviations {
    private final SourceSeries estimate;
    private final BitSet region = new BitSet();
    private final double[] energy;
    private final Errors signed;
    private final Errors sizes;
    private boolean anyNegative;

    /** The squared errors under one reading of the estimate, and the truth's energy under the same. */
    private static final class Errors {
        private final double[] squared;
        private double trueEnergy;

        Errors(int sources) {
            squared = new double[sources];
        }

        void add(int source, double estimated, double actual) {
            squared[source] += (estimated - actual) * (estimated - actual);
            trueEnergy += actual * actual;
        }
    }

    Deviations(SourceSeries estimate) {
        this.estimate = estimate;
        energy = new double[estimate.sources().size()];
        signed = new Errors(energy.length);
        sizes = new Errors(energy.length);
    }

    void add(double[] frame, Map<Integer, Vec3> moments) {
        Vec3[] truth = new Vec3[energy.length];
        Arrays.fill(truth, Vec3.ZERO);
        moments.forEach((source, moment) -> truth[source] = moment);
        moments.keySet().forEach(region::set);
        Optional<List<Vec3>> normals = estimate.sources().normals();
        int components = estimate.components();
        for (int source = 0; source < energy.length; source++) {
            for (int axis = 0; axis < components; axis++) {
                double value = frame[source * components + axis];
                energy[source] += value * value;
                if (components == 3) {
                    signed.add(source, value, truth[source].get(axis));
                } else {
                    sizes.add(source, Math.abs(value), truth[source].length());
                    if (normals.isPresent()) {
                        signed.add(source, value, truth[source].dot(normals.get().get(source)));
                        anyNegative |= value < 0;
                    }
                }
            }
        }
    }

    /** Pirondini 2018, eq. 26. */
    double energyRatio() {
        return region.stream().mapToDouble(source -> energy[source]).sum() / Arrays.stream(energy).sum();
    }

    /** Lamus 2012, eq. 33, averaged over the sources inside or outside the region. */
    double rmse(boolean inside) {
        return estimate.quantity() != Quantity.AMPLITUDE ? Double.NaN
                : IntStream.range(0, energy.length).filter(source -> region.get(source) == inside)
                        .mapToDouble(source -> Math.sqrt(errors().squared[source] / estimate.time().samples()))
                        .average().orElse(Double.NaN);
    }

    /** The denominator of Pirondini 2018, eq. 25. */
    double trueRms() {
        return Math.sqrt(errors().trueEnergy / region.cardinality() / estimate.time().samples());
    }

    /** An estimate that is never negative holds sizes, and is compared with sizes. */
    private Errors errors() {
        return estimate.components() == 3 || anyNegative ? signed : sizes;
    }
}
