package dipolej.command;

import dipolej.display.AnatomyOverlay;
import dipolej.display.ColourScale;
import dipolej.display.Exhibit;
import dipolej.display.figure.FramePictures;
import dipolej.model.VolumeSeries;
import dipolej.run.DipoleJException;
import java.nio.file.Files;
import org.scijava.command.Command;
import org.scijava.plugin.Menu;
import org.scijava.plugin.Plugin;

/** The {@code overlay} command. */
@Plugin(type = Command.class, name = "overlay", headless = true,
    description = "Resamples a result onto an MRI, as a composite hyperstack with a calibration bar.",
    menu = {@Menu(label = Menus.PLUGINS), @Menu(label = Menus.DIPOLEJ),
        @Menu(label = "Overlay on Anatomy...", weight = Menus.VIEWS + 1)})
public final class OverlayOnAnatomy extends ColouredResultCommand {
    @Override
    void execute(Job job) {
        Exhibit exhibit = registered(job.run());
        ColourScale scale = scale(exhibit);
        VolumeSeries mri = exhibit.scene().anatomy().orElseThrow(() -> new DipoleJException(result.name()
            + " has no MRI to lie on: give one as anatomy, with its coregistration as trans."));
        job.run().log(scale.statement());
        job.save("overlay.png", file -> Files.write(file,
            FramePictures.png(FramePictures.flat(exhibit, scale).apply(exhibit.peak().sample()))));
        job.show(screen -> screen.image(AnatomyOverlay.of(exhibit, mri, scale)));
    }
}
