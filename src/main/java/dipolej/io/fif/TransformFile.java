package dipolej.io.fif;

import dipolej.model.Frame;
import dipolej.model.Transform;
import java.nio.file.Path;

/** Reads the coregistration of head and MRI. */
public final class TransformFile {
    private TransformFile() {
    }

    /** From the head to surface RAS, whichever way round a {@code -trans.fif} or a forward solution stores it. */
    public static Transform read(Path file) {
        try (FifFile fif = FifFile.open(file)) {
            return Transforms.find(fif.root(), Frame.HEAD, Frame.SURFACE_RAS)
                .orElseThrow(() -> fif.lacks("a transform between head and MRI", "subject-trans.fif"));
        }
    }
}
