package dipolej.io.fif;

import dipolej.io.Conditions;
import dipolej.io.Planes;
import dipolej.model.Recording;
import dipolej.model.RecordingRequest;
import dipolej.model.TimeAxis;
import dipolej.run.Limits;
import dipolej.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The epochs that MNE saves: one array of epochs, channels and samples, and the event that each was cut around. */
record Epochs(FifFile fif) implements FifFormat.Content {
    /** An event is its sample, the code before it and its own code. */
    private static final int EVENT_COLUMNS = 3;

    /** Epoch {@code index} of one part's array. */
    private record Epoch(Tag data, int index, String label) {
    }

    static Optional<FifFormat.Content> find(FifFile fif) {
        return data(fif).map(block -> new Epochs(fif));
    }

    private static Optional<Block> data(FifFile part) {
        return part.root().block(BlockKind.EPOCHS, BlockKind.OLD_EPOCHS)
            .filter(block -> block.find(TagKind.EPOCH).isPresent());
    }

    @Override
    public List<String> conditions() {
        try (SplitFiles files = new SplitFiles(fif)) {
            return labels(epochs(files));
        }
    }

    @Override
    public Recording read(RecordingRequest request, Run run) {
        Measurement measurement = Measurement.read(fif);
        Block block = data(fif).orElseThrow();
        int first = block.get(TagKind.FIRST_SAMPLE).intValue();
        TimeAxis time = measurement.time(first / measurement.rate(),
            block.get(TagKind.LAST_SAMPLE).intValue() - first + 1);
        try (SplitFiles files = new SplitFiles(fif)) {
            List<Epoch> all = epochs(files);
            List<String> wanted = Conditions.chosen(request.condition(), labels(all), fif.path(), run);
            List<Epoch> chosen = all.stream().filter(epoch -> wanted.contains(epoch.label())).toList();
            List<float[]> planes = planes(chosen, measurement.channels().scales(false), time.samples(), run);
            return measurement.recording(time, planes, run)
                .withCondition(wanted.size() == 1 ? wanted.get(0) : request.condition());
        }
    }

    private static List<String> labels(List<Epoch> epochs) {
        return epochs.stream().map(Epoch::label).distinct().toList();
    }

    private List<Epoch> epochs(SplitFiles files) {
        List<Epoch> epochs = new ArrayList<>();
        for (int index = 0; files.part(index).isPresent(); index++) {
            FifFile part = files.part(index).orElseThrow();
            Tag data = data(part).orElseThrow(() -> part.lacks("epochs", "subject-epo-1.fif")).get(TagKind.EPOCH);
            Block events = part.root().block(BlockKind.EVENTS)
                .orElseThrow(() -> part.input().damaged("its epochs have no events"));
            int count = data.shape()[0];
            Limits.EPOCHS.check((long) epochs.size() + count, fif.path().toString());
            int[] rows = events.get(TagKind.EVENT_LIST).requireCount((long) EVENT_COLUMNS * count).ints();
            Map<String, String> names = eventNames(events);
            IntStream.range(0, count).forEach(epoch -> {
                String code = Integer.toString(rows[EVENT_COLUMNS * epoch + 2]);
                epochs.add(new Epoch(data, epoch, names.getOrDefault(code, code)));
            });
        }
        if (epochs.isEmpty()) {
            throw fif.lacks("a single epoch", "subject-epo.fif, saved before all epochs were rejected");
        }
        return epochs;
    }

    /** By code, from a text such as {@code left:1;right:2}. */
    private static Map<String, String> eventNames(Block events) {
        Map<String, String> names = new HashMap<>();
        for (String pair : events.find(TagKind.COMMENT).map(Tag::text).orElse("").split(";", -1)) {
            int colon = pair.lastIndexOf(':');
            if (colon > 0) {
                names.putIfAbsent(pair.substring(colon + 1), pair.substring(0, colon));
            }
        }
        return names;
    }

    private List<float[]> planes(List<Epoch> epochs, double[] scales, int samples, Run run) {
        epochs.stream().map(Epoch::data).distinct().forEach(data -> {
            if (!Arrays.equals(data.shape(), new int[] {data.shape()[0], scales.length, samples})) {
                throw data.damaged("does not hold " + scales.length + " channels of " + samples + " samples");
            }
        });
        List<float[]> planes = Planes.allocate(epochs.size(), scales.length, samples, fif.path());
        for (int i = 0; i < planes.size(); i++) {
            run.checkpoint("Reading", (double) i / planes.size());
            float[] plane = planes.get(i);
            epochs.get(i).data().read(epochs.get(i).index() * plane.length, plane.length,
                (pixel, value) -> plane[pixel] = (float) (value * scales[pixel / samples]));
        }
        return planes;
    }
}
