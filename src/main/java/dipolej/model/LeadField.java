package dipolej.model;

import dipolej.run.DipoleJException;
import java.util.List;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What each channel measures of a unit current at each source, before projectors and re-referencing.
 *
 * @param components 3 for moments along the head's x, y and z; 1 for moments along the sources' normals
 * @param fields a column for each channel, and row {@code source * components + axis} for each moment, so that a
 *     source's fields lie together; SI units per ampere-metre
 */
public record LeadField(List<String> channels, SourceSpace sources, int components, DMatrixRMaj fields) {
    public LeadField {
        channels = List.copyOf(channels);
        if ((components != 1 && components != 3) || fields.numRows != components * sources.size()
                || fields.numCols != channels.size()) {
            throw new DipoleJException("The lead field is " + fields.numCols + " x " + fields.numRows
                + ", which does not fit " + channels.size() + " channels and " + sources.size()
                + " sources: give one or three columns for each source.");
        }
    }

    /** The lead field of moments along the sources' normals. */
    public LeadField fixed() {
        if (components == 1) {
            return this;
        }
        List<Vec3> normals = sources.normals().orElseThrow(() -> new DipoleJException(
            "orientation=fixed needs sources with normals, such as a cortex: use orientation=free."));
        DMatrixRMaj along = new DMatrixRMaj(sources.size(), channels.size());
        for (int row = 0; row < fields.numRows; row++) {
            double weight = normals.get(row / 3).get(row % 3);
            for (int channel = 0; channel < channels.size(); channel++) {
                along.data[along.getIndex(row / 3, channel)] += weight * fields.unsafe_get(row, channel);
            }
        }
        return new LeadField(channels, sources, 1, along);
    }

    /** A 32-bit copy with y = channel and x = source, or x, y, z for each source. */
    public Img<FloatType> image() {
        return ArrayImgs.floats(Pixels.copyOf(CommonOps_DDRM.transpose(fields, null)), fields.numRows, fields.numCols);
    }
}
