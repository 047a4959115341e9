package dipolej.io;

import dipolej.model.Recording;
import dipolej.model.RecordingRequest;
import dipolej.run.Internal;
import dipolej.run.Run;
import java.nio.file.Path;
import java.util.List;

/** One way of storing a recording. A new format implements this and joins the list in {@link Recordings}. */
@Internal
public interface RecordingFormat {
    /** The format as users know it, with its usual ending: "FIF (.fif)". */
    String name();

    /** Whether the file is in this format, by its name and by the first 512 bytes of its content, unpacked. */
    boolean accepts(Path file, byte[] head);

    /** Reads as much of the file as the request needs. */
    Recording read(Path file, RecordingRequest request, Run run);

    /** The names of the averages or kinds of epoch in the file, found without reading its samples. */
    default List<String> conditions(Path file) {
        return List.of();
    }

    /** The other files that hold parts of the recording. */
    default List<Path> companions(Path file) {
        return List.of();
    }
}
