package dipolej.io.nifti;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dipolej.io.binary.BinaryInput;
import dipolej.io.nifti.Header.Field;
import dipolej.model.Affine;
import dipolej.model.Frame;
import dipolej.model.Quantity;
import dipolej.model.TimeAxis;
import dipolej.model.Vec3;
import dipolej.model.VolumeSeries;
import dipolej.model.VoxelGrid;
import dipolej.run.Run;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NiftiWriterTest {
    @TempDir
    Path folder;

    @Property(seed = "1", tries = 20)
    void zlibUnpacksWhatWasPacked(@ForAll long seed, @ForAll @IntRange(max = 100_000) int words) throws IOException {
        Random random = new Random(seed);
        ByteBuffer content = ByteBuffer.allocate(4 * words);
        while (content.hasRemaining()) {
            int word = random.nextBoolean() ? 0 : random.nextInt();
            int repeats = random.nextInt(20) == 0 ? random.nextInt(200) : 1;
            IntStream.range(0, Math.min(repeats, content.remaining() / 4)).forEach(i -> content.putInt(word));
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        SparseGzip gzip = new SparseGzip(packed);
        int cut = 4 * random.nextInt(words + 1);
        gzip.write(content.array(), cut);
        gzip.write(Arrays.copyOfRange(content.array(), cut, 4 * words), 4 * words - cut);
        gzip.finish();
        assertArrayEquals(content.array(),
            new GZIPInputStream(new ByteArrayInputStream(packed.toByteArray())).readAllBytes());
    }

    @Property(seed = "1", tries = 50)
    void qformAgreesWithSformForAnyRotationOrMirror(@ForAll long seed, @ForAll boolean mirrored) {
        Random random = new Random(seed);
        Rotation turn = new Rotation(random.nextGaussian(), random.nextGaussian(), random.nextGaussian(),
            random.nextGaussian(), true);
        List<Vec3> axes = Stream.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K).map(turn::applyTo)
            .map(axis -> Vec3.ofMillimetres(axis.getX(), axis.getY(), axis.getZ())).toList();
        Affine affine = new Affine(axes.get(0).times(mirrored ? -2 : 2), axes.get(1), axes.get(2).times(3),
            axes.get(1));
        Header header = Header.blank(true);
        Placement.write(header, new VoxelGrid(1, 1, 1, affine, Frame.HEAD), 1);
        double[] millimetres = Arrays.stream(affine.rows()).map(metres -> 1000 * metres).toArray();
        assertArrayEquals(millimetres, Placement.read(header).orElseThrow().rows(), 1e-9);
        header.set(Field.SFORM_CODE, 0);
        assertArrayEquals(millimetres, Placement.read(header).orElseThrow().rows(), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 32_768})
    void resultComesBackWithItsTimeFrameAndQuantity(int samples) throws IOException {
        VoxelGrid grid = new VoxelGrid(2, 1, 1, Affine.scaling(0.005, new Vec3(0.01, 0, 0)), Frame.HEAD);
        TimeAxis time = new TimeAxis(-0.1, 250, samples);
        Path file = folder.resolve("a.nii.gz");
        try (Run run = Run.silent()) {
            NiftiWriter.write(new VolumeSeries(grid, time, Quantity.AMPLITUDE, t -> new float[] {0, t}), file, run);
            VolumeSeries read = NiftiReader.read(file, run);
            assertEquals(List.of(time, Quantity.AMPLITUDE, Frame.HEAD),
                List.of(read.time(), read.quantity(), read.grid().frame()));
            assertArrayEquals(new float[] {0, samples - 1}, read.frame(samples - 1));
            assertEquals(0, read.grid().centre(1).distance(grid.centre(1)), 1e-9);
        }
        try (BinaryInput input = BinaryInput.open(file)) {
            assertEquals(samples > Short.MAX_VALUE, Header.read(input).isVersion2());
        }
    }
}
