package dipolej.forward;

import dipolej.model.Vec3;
import dipolej.run.Run;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The magnetic field outside any spherically symmetric conductor (Sarvas 1987). With a = r - r0 and
 * F = |a| (|r| |a| + a.r), a moment q at r0 gives B = mu0 / (4 pi F^2) (F q x r0 - (q x r0 . r) grad F).
 */
final class SarvasField implements FieldTerm {
    private static final int STRIDE = 7;

    private final CoilArray array;
    private final Vec3 centre;
    /** For each coil, and each of its points: r, |r|, 1 / |r|, r.n and the weight. */
    private final double[][] points;

    SarvasField(CoilArray array, Vec3 centre) {
        this.array = array;
        this.centre = centre;
        points = array.coils().stream().map(coil -> coil.points().stream().flatMapToDouble(point -> {
            Vec3 r = point.place().minus(centre);
            return DoubleStream.of(r.x(), r.y(), r.z(), r.length(), 1 / r.length(), r.dot(coil.normal()),
                CoilArray.MAGNETIC_CONSTANT * point.weight());
        }).toArray()).toArray(double[][]::new);
    }

    @Override
    public void addTo(DMatrixRMaj block, List<Vec3> sources, Run run) {
        double[][] readings = new double[3][points.length];
        for (int source = 0; source < sources.size(); source++) {
            Vec3 r0 = sources.get(source).minus(centre);
            for (int coil = 0; coil < points.length; coil++) {
                read(coil, r0, readings);
            }
            for (int axis = 0; axis < 3; axis++) {
                array.addReadings(readings[axis], block, 3 * source + axis);
            }
        }
    }

    /** B.n = q . (r0 x v) with v = n / F - (grad F . n) r / F^2, so one cross product serves the whole coil. */
    private void read(int coil, Vec3 r0, double[][] readings) {
        double[] p = points[coil];
        Vec3 normal = array.coils().get(coil).normal();
        double sourceAlongNormal = r0.dot(normal);
        double normalShare = 0;
        double vx = 0;
        double vy = 0;
        double vz = 0;
        for (int i = 0; i < p.length; i += STRIDE) {
            double ax = p[i] - r0.x();
            double ay = p[i + 1] - r0.y();
            double az = p[i + 2] - r0.z();
            double r = p[i + 3];
            double aSquared = ax * ax + ay * ay + az * az;
            double a = Math.sqrt(aSquared);
            double aDotR = ax * p[i] + ay * p[i + 1] + az * p[i + 2];
            double fOverA = r * a + aDotR;
            double inverseF = 1 / (a * fOverA);
            double shared = a + 2 * r + aDotR * fOverA * inverseF;
            double gradient = (aSquared * p[i + 4] + a + shared) * p[i + 5] - shared * sourceAlongNormal;
            double weighted = p[i + 6] * inverseF;
            double radialShare = weighted * inverseF * gradient;
            normalShare += weighted;
            vx -= radialShare * p[i];
            vy -= radialShare * p[i + 1];
            vz -= radialShare * p[i + 2];
        }
        vx += normalShare * normal.x();
        vy += normalShare * normal.y();
        vz += normalShare * normal.z();
        readings[0][coil] = r0.y() * vz - r0.z() * vy;
        readings[1][coil] = r0.z() * vx - r0.x() * vz;
        readings[2][coil] = r0.x() * vy - r0.y() * vx;
    }
}
