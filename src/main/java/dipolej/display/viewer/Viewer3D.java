package dipolej.display.viewer;

import dipolej.display.Exhibit;
import dipolej.display.Numerals;
import dipolej.display.VolumeImages;
import dipolej.display.figure.FramePictures;
import dipolej.model.Frame;
import dipolej.model.Vec3;
import dipolej.model.VoxelGrid;
import dipolej.run.Internal;
import dipolej.run.Memory;
import dipolej.run.Run;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.Prefs;
import ij.WindowManager;
import ij.plugin.Orthogonal_Views;
import ij.process.ColorProcessor;
import java.awt.GraphicsEnvironment;
import java.awt.image.BufferedImage;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Shows a result in 3D, or in flat views where the 3D Viewer is not to be had. */
@Internal
public final class Viewer3D {
    /** A frame's pixels, as an upper bound for refusing a movie before it is made. */
    private static final double FRAME_BYTES = 4.0 * 720 * 700;

    private Viewer3D() {
    }

    public static boolean isInstalled() {
        return IJ.getClassLoader().getResource(Universe.CLASS.replace('.', '/') + ".class") != null;
    }

    /** Shows an open result image at its peak. */
    public static void show(ImagePlus image, Run run) {
        Exhibit exhibit = Exhibit.of(image, run);
        show(exhibit, ViewOptions.usual(exhibit), () -> image, run);
    }

    /** The image is asked for only if orthogonal views of it are needed. */
    public static void show(Exhibit exhibit, ViewOptions options, Supplier<ImagePlus> image, Run run) {
        if (Stage3D.open(exhibit, options, run).isEmpty() && !GraphicsEnvironment.isHeadless()) {
            orthogonalViews(image.get(), exhibit.peak().place(), options.sample());
        }
    }

    /** An RGB stack of the samples from one up to, not including, another. The viewer is closed afterwards. */
    public static ImagePlus film(Exhibit exhibit, ViewOptions options, int from, int to, Run run) {
        Memory.require(FRAME_BYTES * (to - from), "A movie of " + (to - from) + " frames",
            "duplicate fewer frames of the result and film those");
        Optional<Stage3D> stage = Stage3D.open(exhibit, options, run);
        try {
            IntFunction<BufferedImage> pictures = stage.<IntFunction<BufferedImage>>map(open -> open::picture)
                .orElseGet(() -> FramePictures.flat(exhibit, options.scale()));
            ImageStack stack = new ImageStack();
            for (int sample = from; sample < to; sample++) {
                run.checkpoint("Filming", (sample - from) / (double) (to - from));
                stack.addSlice(Numerals.milliseconds(exhibit.volume().time().at(sample)),
                    new ColorProcessor(pictures.apply(sample)));
            }
            ImagePlus film = new ImagePlus(exhibit.title() + (to - from == 1 ? " snapshot" : " movie"), stack);
            film.setDimensions(1, 1, to - from);
            film.getCalibration().fps = 15;
            return film;
        } finally {
            stage.ifPresent(Stage3D::close);
        }
    }

    private static void orthogonalViews(ImagePlus image, Vec3 peak, int sample) {
        if (image.getWindow() == null || image.getNSlices() < 2) {
            return;
        }
        VoxelGrid grid = VolumeImages.volume(image, Frame.HEAD).grid();
        int voxel = grid.voxelAt(peak).orElse(0);
        Orthogonal_Views.stop();
        image.setPosition(image.getC(), grid.coordinate(voxel, 2) + 1, sample + 1);
        // Slices count upwards, so the head would stand on its crown.
        boolean flipped = Prefs.flipXZ;
        Prefs.flipXZ = true;
        WindowManager.setTempCurrentImage(image);
        try {
            Orthogonal_Views views = new Orthogonal_Views();
            views.run("");
            views.setCrossLoc(grid.coordinate(voxel, 0), grid.coordinate(voxel, 1), grid.coordinate(voxel, 2));
        } finally {
            WindowManager.setTempCurrentImage(null);
            Prefs.flipXZ = flipped;
        }
    }
}
