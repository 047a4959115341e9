package dipolej.inverse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dipolej.model.Affine;
import dipolej.model.Frame;
import dipolej.model.Table;
import dipolej.model.TimeAxis;
import dipolej.model.Transform;
import dipolej.model.Vec3;
import java.util.List;
import org.junit.jupiter.api.Test;

class DipoleTest {
    @Test
    void positionsTurnAndShiftButMomentsOnlyTurn() {
        Transform quarterTurn = new Transform(Frame.HEAD, Frame.SCANNER_RAS,
            new Affine(Vec3.UNIT_Y, Vec3.UNIT_X.times(-1), Vec3.UNIT_Z, Vec3.ofMillimetres(0, 0, -40)));
        Dipole dipole = new Dipole(3, 2, Vec3.ofMillimetres(10, 20, 30), new Vec3(1e-9, 2e-9, 3e-9), 0.004, 0.9);

        Table table = Dipole.table(List.of(dipole), new TimeAxis(-0.1, 100, 5), quarterTurn).build();

        List<String> headings = table.columns().stream().map(Table.Column::heading).toList();
        assertEquals("time_ms source x_mm y_mm z_mm qx_nAm qy_nAm qz_nAm spread_mm fit", String.join(" ", headings));
        assertArrayEquals(new double[] {-70, 2, -20, 10, -10, -2, 1, 3, 4, 0.9},
            headings.stream().mapToDouble(heading -> table.numbers(heading)[0]).toArray(), 1e-9);
    }
}
