package dipolej.inverse.dynamic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dipolej.linalg.Matrices;
import dipolej.model.SourceSpace;
import dipolej.model.Vec3;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;

class BasisTest {
    @Test
    void theSmoothBasisIsOrthonormalAndStartsWithTheFirstColumnOfB() {
        // Two rows of five sources that are too far apart to be neighbours.
        SourceSpace rows = SourceSpace.points(IntStream.range(0, 10)
            .mapToObj(i -> Vec3.ofMillimetres(6 * (i % 5), i < 5 ? 0 : 50, 0)).toList());
        try (Run run = Run.silent()) {
            DMatrixRMaj atoms = Textbook.dense(SparseMatrix.of(10, SmoothBasis.atoms(rows, run)));

            assertTrue(MatrixFeatures_DDRM.isOrthogonal(atoms, 1e-4));
            assertEquals(0.5 / 2, atoms.get(0, 1) / atoms.get(0, 0), 1e-9);
            assertEquals(0.25 / 2, atoms.get(0, 2) / atoms.get(0, 0), 1e-9);
        }
    }

    @Test
    void theScalesShareThePowerOfThePointBasis() {
        try (Run run = Run.silent()) {
            StateSpace model = Toy.model(Toy.sheet(8, 6, 1), 3, 5, DynamicOptions.builder(), run);
            double[] powers = Matrices.squaredRowNorms(Textbook.t(model.analysis().applyToRows(model.gain(), run)));

            assertEquals(Matrices.sumOfSquares(model.gain()), Arrays.stream(powers).sum(), 1e-9);
            assertEquals(Matrices.sumOfSquares(model.gain()) / 3, Arrays.stream(powers, 0, 3 * 48).sum(), 1e-9);
        }
    }

    @Test
    void aBumpDoesNotJumpBetweenHemispheres() {
        List<Vec3> corners = IntStream.range(0, 6)
            .mapToObj(i -> Vec3.ofMillimetres(i < 3 ? -2 : 2, i % 3 == 1 ? 5 : 0, i % 3 == 2 ? 5 : 0)).toList();
        SourceSpace.Hemisphere side = new SourceSpace.Hemisphere(new int[] {0, 1, 2}, new int[] {0, 1, 2});
        SourceSpace cortex = SourceSpace.cortex(corners, Collections.nCopies(6, Vec3.UNIT_X), side, side);
        try (Run run = Run.silent()) {
            List<SparseMatrix.Row> atoms = MultiscaleBasis.atoms(cortex, CommonOps_DDRM.identity(6), run);

            assertEquals(List.of("[0, 1, 2]", "[3, 4, 5]"),
                atoms.stream().skip(6).map(atom -> Arrays.toString(atom.columns())).distinct().toList());
        }
    }
}
