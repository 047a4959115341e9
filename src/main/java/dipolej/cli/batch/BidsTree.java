package dipolej.cli.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Which files of a study in the Brain Imaging Data Structure are its subjects' recordings. */
final class BidsTree {
    /** Derived data sets, whose names end in other ways, are FIF. */
    private static final Pattern RECORDING = Pattern.compile("sub-[^.]*(_(meg|eeg)\\..*|\\.fif(\\.gz)?)");
    private static final Pattern NO_SUBJECT =
        Pattern.compile("sub-emptyroom_|_task-noise_|_acq-(calibration|crosstalk)_");

    private BidsTree() {
    }

    static boolean isAt(Path root) {
        return Files.exists(root.resolve("dataset_description.json"));
    }

    /** Whether a folder is a subject's, and not one of derivatives, source data or code. */
    static boolean isRawData(Path root, Path folder) {
        return root.relativize(folder).toString().startsWith("sub-");
    }

    static boolean isRecording(Path file) {
        String name = file.getFileName().toString();
        return RECORDING.matcher(name).matches() && !NO_SUBJECT.matcher(name).find();
    }
}
