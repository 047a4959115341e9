package dipolej.command;

import dipolej.display.AnatomyOverlay;
import dipolej.display.Exhibit;
import dipolej.display.Tiff;
import dipolej.display.VolumeImages;
import dipolej.display.figure.FramePictures;
import dipolej.display.viewer.ViewOptions;
import dipolej.display.viewer.Viewer3D;
import dipolej.display.viewer.Viewpoint;
import dipolej.model.TimeAxis;
import dipolej.model.VolumeSeries;
import dipolej.run.Choices;
import dipolej.run.Run;
import ij.ImagePlus;
import java.nio.file.Files;
import java.util.Optional;
import java.util.function.Supplier;
import org.scijava.command.Command;
import org.scijava.plugin.Menu;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The {@code view} command. */
@Plugin(type = Command.class, name = "view", headless = true,
    description = "Shows a result in the 3D Viewer with a time slider, or films it. Without the viewer: flat views.",
    menu = {@Menu(label = Menus.PLUGINS), @Menu(label = Menus.DIPOLEJ),
        @Menu(label = "Show in 3D Viewer...", weight = Menus.VIEWS)})
public final class ShowIn3DViewer extends ColouredResultCommand {
    @Parameter(label = "Time (ms)", required = false, description = "Where the slider starts. By default the peak.")
    Double time;

    @Parameter(label = "Seen from", choices = {"auto", "above", "behind", "left", "right", "front"},
        description = "Where the camera starts. auto is from above, leaning towards the peak.")
    String view = "auto";

    @Parameter(label = "Show sensors", description = "Coils as rings and electrodes as crosses.")
    boolean sensors = true;

    @Parameter(label = "Capture", style = Key.MAIN, choices = {"none", "snapshot", "movie"},
        description = "Makes an RGB image of one moment, or a stack of all, and closes the viewer.")
    String capture = "none";

    @Override
    void execute(Job job) {
        Run run = job.run();
        Exhibit exhibit = registered(run);
        TimeAxis axis = exhibit.volume().time();
        int sample = Moments.sample(Optional.ofNullable(time), axis, exhibit.peak().sample());
        ViewOptions options = new ViewOptions(scale(exhibit), sample, Choices.parse("view", view, Viewpoint.class),
            sensors);
        if (capture.equals("movie")) {
            ImagePlus movie = Viewer3D.film(exhibit, options, 0, axis.samples(), run);
            job.save("movie.tif", file -> Tiff.write(movie, file));
            job.show(screen -> screen.image(movie));
            return;
        }
        Supplier<ImagePlus> snapshot = () -> Viewer3D.film(exhibit, options, sample, sample + 1, run);
        if (capture.equals("snapshot") || !Screen.hasDisplay()) {
            ImagePlus picture = snapshot.get();
            job.save("snapshot.png", file -> Files.write(file, FramePictures.png(picture.getBufferedImage())));
            job.show(screen -> screen.image(picture));
            return;
        }
        job.save("snapshot.png",
            file -> Files.write(file, FramePictures.png(snapshot.get().getBufferedImage())));
        job.show(screen -> Viewer3D.show(exhibit, options, () -> flat(exhibit, options, screen), run));
    }

    /** A hyperstack on show, for orthogonal views. */
    private ImagePlus flat(Exhibit exhibit, ViewOptions options, Screen screen) {
        Optional<VolumeSeries> mri = exhibit.scene().anatomy();
        return result.openImage().filter(open -> mri.isEmpty()).orElseGet(() -> {
            ImagePlus made = mri.map(volume -> AnatomyOverlay.of(exhibit, volume, options.scale()))
                .orElseGet(() -> VolumeImages.toImage(exhibit.volume(), exhibit.title(), options.scale()));
            screen.image(made);
            return made;
        });
    }
}
