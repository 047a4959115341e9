package dipolej.io.nifti;

import dipolej.io.nifti.Header.Field;
import dipolej.model.TimeAxis;
import dipolej.model.VolumeSeries;
import dipolej.model.VoxelGrid;
import dipolej.run.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Writes volumes over time as a gzipped 4D NIfTI file of 32-bit floats, in millimetres and milliseconds. */
public final class NiftiWriter {
    private static final int MILLIMETRES_AND_MILLISECONDS = 2 | 16;
    private static final int BLOCK_VOXELS = 1 << 16;

    private NiftiWriter() {
    }

    /**
     * Writes a {@code .nii.gz}, holding one frame at a time. It is NIfTI-1 unless a dimension is past that version's
     * limit of 32,767, and NIfTI-2 then.
     */
    public static void write(VolumeSeries series, Path file, Run run) throws IOException {
        byte[] block = new byte[4 * BLOCK_VOXELS];
        ByteBuffer view = ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN);
        try (OutputStream out = Files.newOutputStream(file)) {
            SparseGzip gzip = new SparseGzip(out);
            Header header = header(series);
            header.bytes().get(0, block, 0, header.firstVoxelAtLeast());
            gzip.write(block, header.firstVoxelAtLeast());
            for (int sample = 0; sample < series.time().samples(); sample++) {
                run.checkpoint("Writing", (double) sample / series.time().samples());
                float[] voxels = series.frame(sample);
                for (int first = 0; first < voxels.length; first += BLOCK_VOXELS) {
                    int count = Math.min(BLOCK_VOXELS, voxels.length - first);
                    view.asFloatBuffer().put(voxels, first, count);
                    gzip.write(block, 4 * count);
                }
            }
            gzip.finish();
        }
    }

    private static Header header(VolumeSeries series) {
        VoxelGrid grid = series.grid();
        TimeAxis time = series.time();
        double[] dimensions = {4, grid.width(), grid.height(), grid.depth(), time.samples(), 1, 1, 1};
        Header header = Header.blank(Arrays.stream(dimensions).anyMatch(length -> length > Short.MAX_VALUE));
        header.set(Field.DIM, dimensions);
        header.set(Field.DATATYPE, Header.FLOAT32);
        header.set(Field.BITPIX, Float.SIZE);
        header.set(Field.SCL_SLOPE, 1);
        header.set(Field.XYZT_UNITS, MILLIMETRES_AND_MILLISECONDS);
        header.set(Field.TOFFSET, 1000 * time.start());
        header.setText(Field.DESCRIP, new Description(series.quantity(), grid.frame()).text());
        Placement.write(header, grid, 1000 / time.rate());
        return header;
    }
}
