package dipolej.inverse.voxels;

import dipolej.model.Vec3;
import java.util.Arrays;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** A normal distribution of a position or a displacement, in metres. */
record Gaussian(Vec3 mean, RealMatrix covariance) {
    static Gaussian round(double deviation) {
        return new Gaussian(Vec3.ZERO, MatrixUtils.createRealIdentityMatrix(3).scalarMultiply(deviation * deviation));
    }

    /** The standard deviation along each axis. */
    Vec3 deviations() {
        return new Vec3(deviation(0), deviation(1), deviation(2));
    }

    /** The likeliest Gaussian, given these moments, whose standard deviation in every direction is within bounds. */
    Gaussian bounded(double least, double most) {
        EigenDecomposition eigen = new EigenDecomposition(covariance.add(covariance.transpose()).scalarMultiply(0.5));
        RealMatrix variances = MatrixUtils.createRealDiagonalMatrix(Arrays.stream(eigen.getRealEigenvalues())
            .map(variance -> Math.max(least * least, Math.min(most * most, variance))).toArray());
        return new Gaussian(mean, eigen.getV().multiply(variances).multiply(eigen.getVT()));
    }

    Metric metric() {
        double[][] inverse = MatrixUtils.inverse(covariance).getData();
        return new Metric(inverse[0][0], inverse[1][1], inverse[2][2], inverse[0][1], inverse[0][2], inverse[1][2]);
    }

    private double deviation(int axis) {
        return Math.sqrt(Math.max(0, covariance.getEntry(axis, axis)));
    }

    /** The entries of an inverse covariance. */
    record Metric(double xx, double yy, double zz, double xy, double xz, double yz) {
        /** The squared Mahalanobis length. */
        double of(double x, double y, double z) {
            return xx * x * x + yy * y * y + zz * z * z + 2 * (xy * x * y + xz * x * z + yz * y * z);
        }
    }
}
