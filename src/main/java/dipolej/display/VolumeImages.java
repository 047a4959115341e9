package dipolej.display;

import dipolej.model.Frame;
import dipolej.model.Quantity;
import dipolej.model.TimeAxis;
import dipolej.model.Vec3;
import dipolej.model.VolumeSeries;
import dipolej.model.VoxelGrid;
import dipolej.run.Internal;
import ij.ImagePlus;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.FloatPolygon;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Volumes as x, y, z, t hyperstacks, calibrated in mm and ms. Slices are axial, with the left of the head on the left.
 */
public final class VolumeImages {
    private static final double LETTER_SHARE = 0.045;

    private VolumeImages() {
    }

    /** A 32-bit image, lazy when it is large. */
    public static ImagePlus toImage(VolumeSeries series, String title) {
        VolumeSeries upright = Upright.of(series);
        AtomicReference<Placement> placement = new AtomicReference<>();
        ImagePlus image = new LabelledImage(title, FrameStack.of(upright).loadedIfSmall(),
            (shown, x, y) -> describe(placement.get(), shown, x, y));
        placement.set(place(image, upright, 1));
        Stored.mark(image, ImageKind.OTHER);
        image.setPosition(1, (upright.grid().depth() + 1) / 2, 1);
        image.resetDisplayRange();
        return image;
    }

    /** In colour. */
    @Internal
    public static ImagePlus toImage(VolumeSeries series, String title, ColourScale scale) {
        ImagePlus image = toImage(series, title);
        image.setLut(Palette.HEAT.lut());
        image.setDisplayRange(0, scale.top());
        return image;
    }

    /**
     * The volumes that any calibrated image holds in its current channel, read from the image when asked for.
     *
     * @param frameIfUnknown the frame of an image that DipoleJ did not make
     */
    public static VolumeSeries volume(ImagePlus image, Frame frameIfUnknown) {
        if (ImageKind.of(image) != ImageKind.RESULT) {
            ImageKind.OTHER.require(image);
        }
        Optional<Placement> placement = Stored.find(image, Placement.KEY, Placement.class);
        VoxelGrid grid = placement.map(placed -> placed.gridOf(image))
            .orElseGet(() -> GridCalibration.read(image, frameIfUnknown));
        TimeAxis time = placement.map(placed -> placed.timeOf(image)).orElseGet(() -> calibratedTime(image));
        boolean isAmplitude = Quantity.AMPLITUDE.imageUnit().equals(image.getLocalCalibration().getValueUnit());
        Quantity quantity = image.getBitDepth() != 32 ? Quantity.INTENSITY
            : placement.map(Placement::quantity).orElse(isAmplitude ? Quantity.AMPLITUDE : Quantity.INTENSITY);
        return new VolumeSeries(grid, time, quantity, Planes.frames(image));
    }

    /** The frame on show, as one volume. Where a threshold is set, voxels within it are 1 and the others 0. */
    public static VolumeSeries mask(ImagePlus image, Frame frameIfUnknown) {
        VolumeSeries series = volume(image, frameIfUnknown);
        float[] voxels = series.frame(image.getT() - 1);
        ImageProcessor shown = image.getProcessor();
        if (shown.isThreshold()) {
            double low = image.getCalibration().getCValue(shown.getMinThreshold());
            double high = image.getCalibration().getCValue(shown.getMaxThreshold());
            for (int i = 0; i < voxels.length; i++) {
                voxels[i] = voxels[i] >= low && voxels[i] <= high ? 1 : 0;
            }
        }
        return VolumeSeries.still(series.grid(), voxels);
    }

    /** Gives an image of an upright series its dimensions, calibration, geometry and side letters. */
    static Placement place(ImagePlus image, VolumeSeries upright, int channels) {
        VoxelGrid grid = upright.grid();
        image.setDimensions(channels, grid.depth(), upright.time().samples());
        image.setOpenAsHyperStack(true);
        Calibration scale = image.getLocalCalibration();
        GridCalibration.write(grid, scale);
        scale.setTimeUnit("ms");
        scale.frameInterval = 1000 / upright.time().rate();
        if (!upright.quantity().imageUnit().isEmpty()) {
            scale.setValueUnit(upright.quantity().imageUnit());
        }
        Placement placement = new Placement(grid, upright.time(), upright.quantity(), Extent.mark(image));
        Stored.put(image, Placement.KEY, placement);
        Arrays.stream(Letter.values()).map(letter -> mark(letter, grid)).forEach(image.getOverlay()::add);
        return placement;
    }

    private static Roi mark(Letter letter, VoxelGrid grid) {
        double size = LETTER_SHARE * Math.max(grid.width(), grid.height());
        Vec3 side = letter.direction();
        double down = side.y() * Math.signum(grid.voxelToWorld().yAxis().y());
        Vec3 centre = new Vec3(grid.width() / 2.0 + side.x() * (grid.width() / 2.0 - size),
            grid.height() / 2.0 + down * (grid.height() / 2.0 - size), 0);
        FloatPolygon points = new FloatPolygon();
        // ImageJ draws a line through the centres of its pixels.
        letter.stroke(centre, Vec3.UNIT_X.times(size), Vec3.UNIT_Y.times(-size))
            .forEach(point -> points.addPoint(point.x() - 0.5, point.y() - 0.5));
        Roi roi = new PolygonRoi(points, Roi.POLYLINE);
        roi.setName(letter.name());
        roi.setStrokeColor(Color.CYAN);
        return roi;
    }

    private static TimeAxis calibratedTime(ImagePlus image) {
        Calibration scale = image.getLocalCalibration();
        double interval = scale.frameInterval * (scale.getTimeUnit().startsWith("ms") ? 1e-3 : 1);
        return new TimeAxis(Placement.labelledStart(image).orElse(0),
            interval > 0 ? 1 / interval : TimeAxis.still().rate(), image.getNFrames());
    }

    private static String describe(Placement placement, ImagePlus image, int x, int y) {
        VoxelGrid grid = placement.gridOf(image);
        return grid.centre(grid.voxel(x, y, image.getZ() - 1)).inMillimetres();
    }
}
