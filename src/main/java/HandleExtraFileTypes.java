import dipolej.command.RecordingFiles;
import ij.ImagePlus;
import ij.plugin.PlugIn;

/**
 * Plain ImageJ passes each file that it cannot open to the class of this name. It is kept out of the plugin's jar and
 * installed in {@code jars}, which ImageJ searches last, so that it never hides another of the same name.
 */
@SuppressWarnings("DefaultPackage")
public final class HandleExtraFileTypes extends ImagePlus implements PlugIn {
    /** The width that tells ImageJ that the file has been dealt with, though there is no image. */
    private static final int HANDLED = -1;

    @Override
    public void run(String path) {
        if (RecordingFiles.recognises(path)) {
            RecordingFiles.open(path).ifPresentOrElse(image -> {
                setImage(image);
                setTitle(image.getTitle());
                setCalibration(image.getCalibration());
                setOverlay(image.getOverlay());
                setLut(image.getProcessor().getLut());
            }, () -> width = HANDLED);
        }
    }
}
