package dipolej.forward;

import dipolej.model.Channel;
import dipolej.model.ChannelType;
import dipolej.model.Vec3;
import dipolej.run.Run;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Scalp potentials on concentric shells. The Legendre series equals a few dipoles in a uniform sphere, which has a
 * closed form (Berg and Scherg 1994). With their eccentricities fixed, their strengths are a linear fit.
 */
final class LayeredSphereField implements FieldTerm {
    private static final double[] ECCENTRICITIES = {0.15, 0.4, 0.6, 0.75, 0.86, 0.94, 0.99};
    private static final int DEGREES_FITTED = 150;

    private final Vec3 centre;
    private final double radius;
    private final double deepestShell;
    private final double[] strengths;
    private final int[] columns;
    /** Of each column's electrode, and then of the reference if there is one. */
    private final Vec3[] directions;

    /** Each electrode is moved radially onto the scalp. */
    LayeredSphereField(SensorArray array, Vec3 centre, double radius, Shells shells) {
        this.centre = centre;
        this.radius = radius;
        deepestShell = shells.radii()[0];
        strengths = strengths(shells);
        List<Channel> used = array.channels();
        columns = IntStream.range(0, used.size()).filter(i -> used.get(i).type() == ChannelType.EEG).toArray();
        directions = Stream.concat(array.electrodes().stream().map(electrode -> electrode.position().orElseThrow()),
            array.reference().stream()).map(place -> place.minus(centre).unit()).toArray(Vec3[]::new);
    }

    /** Whether a place is in the innermost shell. Sources beyond it are treated as lying on it. */
    boolean holds(Vec3 place) {
        return place.distance(centre) <= deepestShell * radius;
    }

    @Override
    public void addTo(DMatrixRMaj block, List<Vec3> sources, Run run) {
        for (int source = 0; source < sources.size(); source++) {
            Vec3 offset = sources.get(source).minus(centre);
            Vec3 place = holds(sources.get(source)) ? offset.times(1 / radius) : offset.unit().times(deepestShell);
            double[][] potentials = new double[3][columns.length + 1];
            for (int dipole = 0; dipole < strengths.length; dipole++) {
                addUniform(potentials, place.times(ECCENTRICITIES[dipole]),
                    strengths[dipole] / (4 * Math.PI * radius * radius));
            }
            for (int axis = 0; axis < 3; axis++) {
                for (int electrode = 0; electrode < columns.length; electrode++) {
                    block.data[block.getIndex(3 * source + axis, columns[electrode])] +=
                        potentials[axis][electrode] - potentials[axis][columns.length];
                }
            }
        }
    }

    /** On the unit sphere, with d = e - r0, the potential at e is q . (2 d / |d|^3 + (e + d / |d|) / (|d| + e.d)). */
    private void addUniform(double[][] potentials, Vec3 r0, double strength) {
        for (int electrode = 0; electrode < directions.length; electrode++) {
            Vec3 e = directions[electrode];
            double dx = e.x() - r0.x();
            double dy = e.y() - r0.y();
            double dz = e.z() - r0.z();
            double distance = Math.sqrt(dx * dx + dy * dy + dz * dz);
            double inverse = 1 / distance;
            double alongE = strength / (distance + e.x() * dx + e.y() * dy + e.z() * dz);
            double alongD = (2 * strength * inverse * inverse + alongE) * inverse;
            potentials[0][electrode] += alongD * dx + alongE * e.x();
            potentials[1][electrode] += alongD * dy + alongE * e.y();
            potentials[2][electrode] += alongD * dz + alongE * e.z();
        }
    }

    /** Fits gain(n) by the sum of strength times eccentricity^(n-1), as the most superficial source weighs them. */
    private static double[] strengths(Shells shells) {
        DMatrixRMaj powers = new DMatrixRMaj(DEGREES_FITTED, ECCENTRICITIES.length);
        DMatrixRMaj gains = new DMatrixRMaj(DEGREES_FITTED, 1);
        for (int row = 0; row < DEGREES_FITTED; row++) {
            double weight = Math.pow(shells.radii()[0], row);
            gains.set(row, weight * shells.gain(row + 1));
            for (int dipole = 0; dipole < ECCENTRICITIES.length; dipole++) {
                powers.set(row, dipole, weight * Math.pow(ECCENTRICITIES[dipole], row));
            }
        }
        DMatrixRMaj fitted = new DMatrixRMaj(ECCENTRICITIES.length, 1);
        CommonOps_DDRM.solve(powers, gains, fitted);
        return fitted.data;
    }
}
