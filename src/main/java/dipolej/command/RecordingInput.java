package dipolej.command;

import dipolej.display.RecordingImages;
import dipolej.io.Recordings;
import dipolej.model.Event;
import dipolej.model.Recording;
import dipolej.model.RecordingRequest;
import dipolej.prepare.Conditioning;
import dipolej.prepare.Epoching;
import dipolej.run.DipoleJException;
import dipolej.run.Run;
import ij.ImagePlus;
import java.util.List;
import java.util.Optional;

/** Gets a recording from whatever a key names: a file, a recording image, or plain samples with a table and a rate. */
record RecordingInput(Input input, Optional<Input> sensors, Optional<Double> rate) {
    static RecordingInput of(Input input) {
        return new RecordingInput(input, Optional.empty(), Optional.empty());
    }

    /** What a dialog can offer as the condition. */
    static List<String> conditions(Input input) {
        Optional<Recording> open = input.image("recording").map(RecordingImages::recording);
        return open.map(recording -> recording.events().stream().map(Event::label).distinct().sorted().toList())
            .orElseGet(() -> Recordings.conditions(input.file("recording")));
    }

    Recording whole(String key, Run run) {
        return input.image(key).map(RecordingInput::fromImage)
            .orElseGet(() -> fromFile(key, RecordingRequest.ALL, run));
    }

    /** The named average or epochs; of continuous data, the epochs around the named events, or else the window. */
    Recording read(String condition, Epoching epoching, Conditioning conditioning, Run run) {
        Optional<Recording> open = input.image("recording").map(RecordingInput::fromImage);
        if (open.isPresent()) {
            return select(open.get(), condition, epoching, conditioning, run);
        }
        if (!condition.isEmpty() && Recordings.conditions(input.file("recording")).isEmpty()) {
            return epoching.cut(request -> fromFile("recording", request, run), conditioning, run);
        }
        return fromFile("recording", conditioning.request(condition), run);
    }

    private Recording select(Recording image, String condition, Epoching epoching, Conditioning conditioning,
            Run run) {
        if (condition.isEmpty() || condition.equalsIgnoreCase(image.condition())) {
            return image;
        }
        if (!image.condition().isEmpty() || image.epochs() > 1) {
            throw new DipoleJException("condition cannot be \"" + condition + "\": the image " + input
                + " holds only \"" + image.condition() + "\", so open the other from its file.");
        }
        return epoching.cut(image, conditioning, run);
    }

    private Recording fromFile(String key, RecordingRequest request, Run run) {
        return Recordings.read(input.file(key), request, run);
    }

    private static Recording fromImage(ImagePlus image) {
        return RecordingImages.recording(image);
    }
}
