package dipolej.display;

import dipolej.model.Affine;
import dipolej.model.Frame;
import dipolej.model.Vec3;
import dipolej.model.VoxelGrid;
import dipolej.run.DipoleJException;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An upright grid as an ImageJ calibration. A calibration has no tilt and no frame, so they go in its 64-character
 * note, which follows it even into images that lose their properties, as those of Create Mask do.
 */
final class GridCalibration {
    private static final String TAG = "DipoleJ";
    private static final Pattern NOTE = Pattern.compile(TAG + " (HEAD|SURFACE_RAS|SCANNER_RAS)((?: -?\\d{1,5}){6})");
    private static final double TILT_UNIT = 1e-5;
    /** With an origin of exactly zero, ImageJ counts an inverted y from the bottom row. */
    private static final double NEARLY_ZERO = 1e-9;
    private static final Map<String, Double> METRES = Map.of("m", 1.0, "meter", 1.0, "cm", 1e-2, "centimeter", 1e-2,
        "mm", 1e-3, "millimeter", 1e-3, "millimetre", 1e-3, "micron", 1e-6, "\u00b5m", 1e-6, "um", 1e-6);

    private GridCalibration() {
    }

    /** Calibrated coordinates run along the grid's own axes from the frame's origin. */
    static void write(VoxelGrid grid, Calibration scale) {
        Affine affine = grid.voxelToWorld();
        double ySign = affine.yAxis().y() < 0 ? -1 : 1;
        scale.setUnit("mm");
        scale.pixelWidth = 1000 * grid.step(0);
        scale.pixelHeight = 1000 * grid.step(1);
        scale.pixelDepth = 1000 * grid.step(2);
        Affine tilt = new Affine(affine.xAxis().unit(), affine.yAxis().unit().times(ySign), affine.zAxis().unit(),
            Vec3.ZERO);
        Vec3 origin = affine.inverse().origin();
        scale.xOrigin = origin.x();
        scale.yOrigin = origin.y();
        scale.zOrigin = origin.z();
        scale.setInvertY(ySign < 0);
        if (ySign < 0 && scale.yOrigin == 0) {
            scale.yOrigin = NEARLY_ZERO;
        }
        scale.info = TAG + " " + grid.frame() + IntStream.range(0, 6)
            .mapToObj(i -> " " + (int) (tilt.column(i / 2).get((i / 2 + 1 + i % 2) % 3) / TILT_UNIT))
            .collect(Collectors.joining());
    }

    /** The grid that any image's calibration describes: a voxel is where the status bar says. */
    static VoxelGrid read(ImagePlus image, Frame frameIfUnknown) {
        Calibration scale = image.getLocalCalibration();
        double width = scale.pixelWidth * metres(image, scale.getXUnit());
        double height = scale.pixelHeight * metres(image, scale.getYUnit()) * (scale.getInvertY() ? -1 : 1);
        double depth = scale.pixelDepth * metres(image, scale.getZUnit());
        double yOrigin = scale.getInvertY() && scale.yOrigin == 0 ? image.getHeight() - 1 : scale.yOrigin;
        Affine affine = Affine.ofRows(width, 0, 0, -width * scale.xOrigin, 0, height, 0, -height * yOrigin,
            0, 0, depth, -depth * scale.zOrigin);
        Matcher note = NOTE.matcher(String.valueOf(scale.info));
        boolean noted = note.matches();
        Affine placed = noted ? affine.then(tilt(note.group(2))) : affine;
        if (!(Math.abs(placed.determinant()) > 0) || !placed.origin().isFinite()) {
            throw new DipoleJException(Stored.nameOf(image) + " has a voxel size or origin that is zero or not a "
                + "number: set them in Image > Properties.");
        }
        return new VoxelGrid(image.getWidth(), image.getHeight(), image.getNSlices(), placed,
            noted ? Frame.valueOf(note.group(1)) : frameIfUnknown);
    }

    private static Affine tilt(String note) {
        double[] entries = Pattern.compile(" ").splitAsStream(note.strip())
            .mapToDouble(entry -> TILT_UNIT * Integer.parseInt(entry)).toArray();
        double[] rows = new double[12];
        for (int axis = 0; axis < 3; axis++) {
            double first = entries[2 * axis];
            double second = entries[2 * axis + 1];
            rows[4 * axis + axis] = Math.sqrt(1 - first * first - second * second);
            rows[4 * ((axis + 1) % 3) + axis] = first;
            rows[4 * ((axis + 2) % 3) + axis] = second;
        }
        return Affine.ofRows(rows);
    }

    private static double metres(ImagePlus image, String unit) {
        String singular = unit.toLowerCase(Locale.ROOT).replaceFirst("(?<=er|re|on)s$", "");
        if (!METRES.containsKey(singular)) {
            throw new DipoleJException(Stored.nameOf(image) + " is measured in " + unit
                + ", not in a length: set its voxel size in mm and its origin in Image > Properties.");
        }
        return METRES.get(singular);
    }
}
