package dipolej.inverse.voxels;

import dipolej.model.Vec3;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Weighted sums of 1, p and p p' over points p. */
final class Scatter {
    private double weight;
    private double x;
    private double y;
    private double z;
    private double xx;
    private double xy;
    private double xz;
    private double yy;
    private double yz;
    private double zz;

    void add(double share, double px, double py, double pz) {
        weight += share;
        x += share * px;
        y += share * py;
        z += share * pz;
        xx += share * px * px;
        xy += share * px * py;
        xz += share * px * pz;
        yy += share * py * py;
        yz += share * py * pz;
        zz += share * pz * pz;
    }

    void add(double share, Scatter other) {
        weight += share * other.weight;
        x += share * other.x;
        y += share * other.y;
        z += share * other.z;
        xx += share * other.xx;
        xy += share * other.xy;
        xz += share * other.xz;
        yy += share * other.yy;
        yz += share * other.yz;
        zz += share * other.zz;
    }

    double weight() {
        return weight;
    }

    Vec3 sum() {
        return new Vec3(x, y, z);
    }

    RealMatrix squares() {
        return MatrixUtils.createRealMatrix(new double[][] {{xx, xy, xz}, {xy, yy, yz}, {xz, yz, zz}});
    }

    /** The points' mean and covariance. */
    Gaussian gaussian() {
        Vec3 mean = sum().times(1 / weight);
        RealMatrix column = MatrixUtils.createColumnRealMatrix(new double[] {mean.x(), mean.y(), mean.z()});
        return new Gaussian(mean, squares().scalarMultiply(1 / weight).subtract(column.multiply(column.transpose())));
    }
}
