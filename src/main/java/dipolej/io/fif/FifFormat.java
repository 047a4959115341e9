package dipolej.io.fif;

import dipolej.io.RecordingFormat;
import dipolej.model.Recording;
import dipolej.model.RecordingRequest;
import dipolej.run.Internal;
import dipolej.run.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Reads the averages, epochs or continuous data of a FIF file. */
@Internal
public final class FifFormat implements RecordingFormat {
    /** The sensor data of one open file. */
    interface Content {
        List<String> conditions();

        Recording read(RecordingRequest request, Run run);
    }

    @Override
    public String name() {
        return "FIF (.fif, .fif.gz)";
    }

    @Override
    public boolean accepts(Path file, byte[] head) {
        return FifFile.accepts(head);
    }

    @Override
    public Recording read(Path file, RecordingRequest request, Run run) {
        try (FifFile fif = FifFile.open(file)) {
            return content(fif).read(request, run);
        }
    }

    @Override
    public List<String> conditions(Path file) {
        try (FifFile fif = FifFile.open(file)) {
            return content(fif).conditions();
        }
    }

    @Override
    public List<Path> companions(Path file) {
        try (FifFile fif = FifFile.open(file); SplitFiles files = new SplitFiles(fif)) {
            return Stream.iterate(1, part -> files.part(part).isPresent(), part -> part + 1)
                .map(part -> files.part(part).orElseThrow().path()).toList();
        }
    }

    private static Content content(FifFile fif) {
        return Averages.find(fif).or(() -> Epochs.find(fif)).or(() -> Continuous.find(fif))
            .orElseThrow(() -> fif.lacks("a recording", "subject-ave.fif, subject-epo.fif or subject_raw.fif"));
    }
}
