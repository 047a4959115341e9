package dipolej.io;

import dipolej.io.binary.BinaryInput;
import dipolej.io.fif.FifFormat;
import dipolej.model.Recording;
import dipolej.model.RecordingRequest;
import dipolej.run.DipoleJException;
import dipolej.run.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Opens a recording in any format that DipoleJ reads, which it tells from the file's content and name. */
public final class Recordings {
    /** The first that accepts a file reads it, so formats with a signature come before those known only by name. */
    private static final List<RecordingFormat> FORMATS = List.of(new FifFormat());

    private Recordings() {
    }

    /** Reads the requested part of a file. Doubts about its content become warnings of the run. */
    public static Recording read(Path file, RecordingRequest request, Run run) {
        return formatOf(file).read(file, request, run);
    }

    /** The names of the averages or kinds of epoch in a file; none for continuous data. */
    public static List<String> conditions(Path file) {
        return formatOf(file).conditions(file);
    }

    private static RecordingFormat formatOf(Path file) {
        byte[] head = BinaryInput.head(file);
        if (head.length == 0) {
            throw new DipoleJException(file + " is empty: copy or export it again.");
        }
        return FORMATS.stream().filter(format -> format.accepts(file, head)).findFirst()
            .orElseThrow(() -> new DipoleJException(file + " is not a recording that DipoleJ reads: give one of "
                + FORMATS.stream().map(RecordingFormat::name).collect(Collectors.joining(", ")) + "."));
    }
}
