package dipolej.command;

import dipolej.run.Internal;
import ij.ImagePlus;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import org.scijava.Priority;
import org.scijava.io.AbstractIOPlugin;
import org.scijava.io.IOPlugin;
import org.scijava.io.location.FileLocation;
import org.scijava.io.location.Location;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;

/** Opens recordings by File > Open, drag and drop, and a macro's {@code open}. Eager means before ImageJ's readers. */
@Internal
@Plugin(type = IOPlugin.class, priority = Priority.VERY_HIGH, attrs = @Attr(name = "eager"))
public final class RecordingOpener extends AbstractIOPlugin<ImagePlus> {
    private static final Set<String> HOOKS_THAT_SHOW = Set.of("interceptFileOpen", "interceptOpenRecent",
        "interceptDragAndDropFile");

    @Override
    public Class<ImagePlus> getDataType() {
        return ImagePlus.class;
    }

    @Override
    public boolean supportsOpen(String source) {
        return RecordingFiles.recognises(source);
    }

    @Override
    public boolean supportsOpen(Location source) {
        return source instanceof FileLocation file && supportsOpen(file.getFile().getPath());
    }

    @Override
    public ImagePlus open(Location source) throws IOException {
        if (source instanceof FileLocation file) {
            return open(file.getFile().getPath());
        }
        throw new IOException(source.getName() + " is not a local file: download it first.");
    }

    /** After a failure has been shown, the image is empty: with null, ImageJ would try its own readers. */
    @Override
    public ImagePlus open(String source) {
        Optional<ImagePlus> image = RecordingFiles.open(source);
        // ImageJ2 shows what it opens only if that is a Dataset, which would lose the sensors.
        if (StackWalker.getInstance().walk(calls -> calls.anyMatch(call ->
                HOOKS_THAT_SHOW.contains(call.getMethodName())))) {
            image.ifPresent(new Screen()::image);
        }
        return image.orElseGet(ImagePlus::new);
    }
}
