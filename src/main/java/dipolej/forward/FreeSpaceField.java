package dipolej.forward;

import dipolej.model.Vec3;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;

/** The Biot-Savart field of a current dipole on its own: B.n = mu0 / (4 pi) q . (r - r0) x n / |r - r0|^3. */
final class FreeSpaceField implements FieldTerm {
    private static final int STRIDE = 4;

    private final CoilArray array;
    /** For each coil, and each of its points: r and the weight. */
    private final double[][] points;

    FreeSpaceField(CoilArray array) {
        this.array = array;
        points = array.coils().stream().map(coil -> coil.points().stream()
            .flatMapToDouble(point -> DoubleStream.of(point.place().x(), point.place().y(), point.place().z(),
                CoilArray.MAGNETIC_CONSTANT * point.weight())).toArray()).toArray(double[][]::new);
    }

    @Override
    public void addTo(DMatrixRMaj block, List<Vec3> sources, Run run) {
        double[][] readings = new double[3][points.length];
        for (int source = 0; source < sources.size(); source++) {
            for (int coil = 0; coil < points.length; coil++) {
                Vec3 lead = lead(coil, sources.get(source));
                readings[0][coil] = lead.x();
                readings[1][coil] = lead.y();
                readings[2][coil] = lead.z();
            }
            for (int axis = 0; axis < 3; axis++) {
                array.addReadings(readings[axis], block, 3 * source + axis);
            }
        }
    }

    /** Adds the channels' readings of one dipole to a row. */
    void addDipole(Vec3 place, Vec3 moment, DMatrixRMaj target, int row) {
        double[] readings = new double[points.length];
        Arrays.setAll(readings, coil -> lead(coil, place).dot(moment));
        array.addReadings(readings, target, row);
    }

    private Vec3 lead(int coil, Vec3 source) {
        double[] p = points[coil];
        double x = 0;
        double y = 0;
        double z = 0;
        for (int i = 0; i < p.length; i += STRIDE) {
            double dx = p[i] - source.x();
            double dy = p[i + 1] - source.y();
            double dz = p[i + 2] - source.z();
            double squared = dx * dx + dy * dy + dz * dz;
            double weight = p[i + 3] / (squared * Math.sqrt(squared));
            x += weight * dx;
            y += weight * dy;
            z += weight * dz;
        }
        return new Vec3(x, y, z).cross(array.coils().get(coil).normal());
    }
}
