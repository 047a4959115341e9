package dipolej.io.stc;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dipolej.model.Quantity;
import dipolej.model.SourceSeries;
import dipolej.model.SourceSpace;
import dipolej.model.TimeAxis;
import dipolej.model.Vec3;
import dipolej.run.Run;
import dipolej.testing.Fuzz;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StcFileTest {
    /** Vertices 5 and 9 at -4 and -2 ms. */
    private static final byte[] RIGHT = ByteBuffer.allocate(40).putFloat(-4).putFloat(2).putInt(2).putInt(5).putInt(9)
        .putInt(2).putFloat(2).putFloat(-3).putFloat(5).putFloat(-6).array();

    @Test
    void eachHemisphereGetsItsOwnSignedValues(@TempDir Path folder) throws IOException {
        List<Vec3> points = List.of(Vec3.UNIT_X, Vec3.UNIT_Y, Vec3.UNIT_Z);
        SourceSpace cortex = SourceSpace.cortex(points, points, new SourceSpace.Hemisphere(new int[] {7}, new int[0]),
            new SourceSpace.Hemisphere(new int[] {5, 9}, new int[0]));
        TimeAxis time = new TimeAxis(-0.004, 500, 2);
        try (Run run = Run.silent()) {
            StcFile.write(SourceSeries.of(cortex, time, Quantity.AMPLITUDE,
                new DMatrixRMaj(new double[][] {{1, 2, -3}, {4, 5, -6}})), folder, "a", run);
        }
        assertArrayEquals(RIGHT, Files.readAllBytes(folder.resolve("a-rh.stc")));
        StcFile left = StcFile.read(folder.resolve("a-lh.stc"));
        assertEquals(time, left.time());
        assertArrayEquals(new int[] {7}, left.vertices());
        assertArrayEquals(new double[] {1, 4}, left.values().data);
    }

    @Property(seed = "1", tries = 8, shrinking = ShrinkingMode.OFF)
    void damagedFilesAreReadOrRefused(@ForAll long seed) {
        Fuzz.check(seed, "a-rh.stc", RIGHT, StcFile::read);
    }
}
