package dipolej.io.nifti;

import dipolej.io.nifti.Header.Field;
import dipolej.model.Affine;
import dipolej.model.Frame;
import dipolej.model.Vec3;
import dipolej.model.VoxelGrid;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;

/** The two ways in which a header places its voxels: a matrix (sform), and a quaternion with voxel sizes (qform). */
final class Placement {
    private static final int SCANNER = 1;
    private static final int ALIGNED = 2;
    private static final double SHEAR_TOLERANCE = 1e-4;

    private Placement() {
    }

    /** From voxels to the header's unit of length: by the sform, else by the qform, else none. */
    static Optional<Affine> read(Header header) {
        if (header.get(Field.SFORM_CODE) > 0) {
            return Optional.of(Affine.ofRows(IntStream.range(0, 12).mapToDouble(i -> header.get(Field.SROW, i))
                .toArray()));
        }
        if (header.get(Field.QFORM_CODE) <= 0) {
            return Optional.empty();
        }
        Vec3 vector = header.vector(Field.QUATERN, 0);
        // Commons Math's quaternions are the conjugates of NIfTI's.
        double[][] turn = new Rotation(-Math.sqrt(Math.max(0, 1 - vector.dot(vector))), vector.x(), vector.y(),
            vector.z(), true).getMatrix();
        Vec3 offset = header.vector(Field.QOFFSET, 0);
        Affine rigid = Affine.ofRows(IntStream.range(0, 12)
            .mapToDouble(i -> i % 4 == 3 ? offset.get(i / 4) : turn[i / 4][i % 4]).toArray());
        return Optional.of(voxelSizes(header, header.get(Field.PIXDIM) < 0 ? -1 : 1).then(rigid));
    }

    /** Only the voxel sizes. One that is not given, as for a single slice, is 1. */
    static Affine voxelSizes(Header header, int handedness) {
        double[] steps = IntStream.rangeClosed(1, 3).mapToDouble(axis -> Math.abs(header.get(Field.PIXDIM, axis)))
            .map(step -> step == 0 ? 1 : step).toArray();
        return new Affine(Vec3.UNIT_X.times(steps[0]), Vec3.UNIT_Y.times(steps[1]),
            Vec3.UNIT_Z.times(handedness * steps[2]), Vec3.ZERO);
    }

    /** Sets both forms, in millimetres, with the four steps. A sheared grid, which no qform can express, gets none. */
    static void write(Header header, VoxelGrid grid, double timeStep) {
        Affine affine = grid.voxelToWorld().then(Affine.scaling(1000, Vec3.ZERO));
        int code = grid.frame() == Frame.SCANNER_RAS ? SCANNER : ALIGNED;
        int handedness = affine.determinant() < 0 ? -1 : 1;
        header.set(Field.PIXDIM, handedness, affine.xAxis().length(), affine.yAxis().length(), affine.zAxis().length(),
            timeStep, 1, 1, 1);
        header.set(Field.SFORM_CODE, code);
        header.set(Field.SROW, affine.rows());
        List<Vec3> axes = List.of(affine.xAxis().unit(), affine.yAxis().unit(),
            affine.zAxis().unit().times(handedness));
        if (IntStream.range(0, 3).allMatch(i -> Math.abs(axes.get(i).dot(axes.get((i + 1) % 3))) < SHEAR_TOLERANCE)) {
            Rotation turn = new Rotation(IntStream.range(0, 3)
                .mapToObj(row -> axes.stream().mapToDouble(axis -> axis.get(row)).toArray()).toArray(double[][]::new),
                1e-12);
            double sign = turn.getQ0() > 0 ? -1 : 1;
            header.set(Field.QFORM_CODE, code);
            header.set(Field.QUATERN, sign * turn.getQ1(), sign * turn.getQ2(), sign * turn.getQ3());
            header.set(Field.QOFFSET, affine.origin().x(), affine.origin().y(), affine.origin().z());
        }
    }
}
