package dipolej.io.matlab;

import dipolej.io.Companions;
import dipolej.io.Conditions;
import dipolej.io.Events;
import dipolej.io.Planes;
import dipolej.io.RecordingFormat;
import dipolej.io.SampleArray;
import dipolej.io.Units;
import dipolej.io.binary.NumberType;
import dipolej.model.Event;
import dipolej.model.Recording;
import dipolej.model.RecordingRequest;
import dipolej.model.Sensors;
import dipolej.model.TimeAxis;
import dipolej.run.DipoleJException;
import dipolej.run.Internal;
import dipolej.run.Limits;
import dipolej.run.Run;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads an EEGLAB dataset, continuous or epoched, with its samples in the .set file or in a .fdt beside it. */
@Internal
public final class EeglabFormat implements RecordingFormat {
    private static final String UNLABELLED = "epoch";

    @Override
    public String name() {
        return "EEGLAB (.set)";
    }

    @Override
    public boolean accepts(Path file, byte[] head) {
        return Companions.endsWith(file, ".set") || datasetBeside(file).isPresent();
    }

    @Override
    public Recording read(Path file, RecordingRequest request, Run run) {
        return read(dataset(file, run), request, run);
    }

    @Override
    public List<String> conditions(Path file) {
        try (Run run = Run.silent()) {
            return conditions(dataset(file, run));
        }
    }

    @Override
    public List<Path> companions(Path file) {
        try (Run run = Run.silent()) {
            return Stream.concat(datasetBeside(file).stream(), dataset(file, run).find("data").filter(Value::isText)
                .flatMap(name -> Companions.find(name.file(), name.text())).stream()).toList();
        }
    }

    /** Since 2021 EEGLAB saves the dataset's fields as variables; before, as one structure. */
    static Optional<Value> find(Value variables) {
        return Stream.concat(Stream.of(variables), variables.fields().stream())
            .filter(value -> value.find("srate").isPresent() && value.find("nbchan").isPresent()).findFirst();
    }

    static List<String> conditions(Value eeg) {
        return eeg.get("trials").count() == 1 ? List.of() : epochLabels(eeg).stream().distinct().toList();
    }

    static Recording read(Value eeg, RecordingRequest request, Run run) {
        Limits.CHANNELS.check(eeg.get("nbchan").count(), eeg.file().toString());
        Sensors sensors = EeglabChannels.read(eeg, run);
        TimeAxis time = time(eeg);
        int trials = eeg.get("trials").count();
        if (trials > 1) {
            List<String> labels = epochLabels(eeg);
            List<String> wanted = Conditions.chosen(request.condition(), conditions(eeg), eeg.file(), run);
            List<float[]> planes = planes(eeg, sensors, 0, time.samples(), trials, run);
            return Recording.ofPlanes(sensors, time, IntStream.range(0, trials)
                .filter(trial -> wanted.contains(labels.get(trial))).mapToObj(planes::get).toList())
                .withCondition(wanted.size() == 1 ? wanted.get(0) : request.condition());
        }
        // One stretch that starts before zero is an average.
        TimeAxis whole = time.start() < 0 ? time : new TimeAxis(0, time.rate(), time.samples());
        RecordingRequest.Span span = (time.start() < 0 ? RecordingRequest.ALL : request).samplesOf(whole);
        return Events.with(Recording.ofPlanes(sensors, whole.slice(span.from(), span.to()),
            planes(eeg, sensors, span.from(), span.length(), 1, run)), events(eeg).stream()
            .map(event -> new Event(whole.start() + sample(event) / whole.rate(), event.text("type"))).toList());
    }

    private static Optional<Path> datasetBeside(Path file) {
        return Companions.endsWith(file, ".fdt") ? Companions.beside(file, Companions.stem(file) + ".set")
            : Optional.empty();
    }

    private static Value dataset(Path file, Run run) {
        Path set = datasetBeside(file).orElse(file);
        return find(MatFiles.read(set, run)).orElseThrow(() -> new DipoleJException(set
            + " holds no EEGLAB dataset: save it from EEGLAB with File > Save current dataset as."));
    }

    private static TimeAxis time(Value eeg) {
        double rate = eeg.get("srate").number();
        double start = eeg.find("xmin").map(Value::number).orElse(0.0);
        return new TimeAxis(start, rate, eeg.get("pnts").count());
    }

    private static List<Value> events(Value eeg) {
        return eeg.find("event").stream().flatMap(events -> events.elements().stream())
            .filter(event -> event.find("latency").filter(Value::isNumeric).isPresent()).toList();
    }

    /** Latencies count samples from 1, through all epochs. */
    private static double sample(Value event) {
        return event.get("latency").number() - 1;
    }

    /** Each epoch is named by the first event at its time zero. */
    private static List<String> epochLabels(Value eeg) {
        TimeAxis time = time(eeg);
        int trials = eeg.get("trials").count();
        Limits.EPOCHS.check(trials, eeg.file().toString());
        Map<Long, String> labels = new HashMap<>();
        for (Value event : events(eeg)) {
            double fromFirstZero = sample(event) + time.start() * time.rate();
            long epoch = Math.round(fromFirstZero / time.samples());
            if (Math.abs(fromFirstZero - (double) epoch * time.samples()) < 1) {
                labels.putIfAbsent(epoch, event.text("type"));
            }
        }
        return IntStream.range(0, trials).mapToObj(trial -> labels.getOrDefault((long) trial, UNLABELLED)).toList();
    }

    private static List<float[]> planes(Value eeg, Sensors sensors, int from, int length, int epochs, Run run) {
        double[] scales = sensors.channels().stream().mapToDouble(channel -> Units.toImage(channel.type(), "uV"))
            .toArray();
        long samples = (long) eeg.get("pnts").count() * epochs;
        Limits.SAMPLES.check(samples, eeg.file().toString());
        Value data = eeg.get("data");
        if (data.isText()) {
            // The .dat files of early versions store one channel after another.
            Path file = Companions.require(eeg.file(), data.text(), run);
            return new SampleArray(NumberType.FLOAT32, ByteOrder.LITTLE_ENDIAN, !Companions.endsWith(file, ".dat"),
                scales, (int) samples).read(file, from, length, epochs, run);
        }
        if (data.length(0) != scales.length || data.size() != samples * scales.length) {
            throw data.unexpected("does not have nbchan x pnts x trials values");
        }
        List<float[]> planes = Planes.allocate(epochs, scales.length, length, eeg.file());
        int next = from * scales.length;
        for (float[] plane : planes) {
            run.checkCancelled();
            for (int sample = 0; sample < length; sample++) {
                for (int channel = 0; channel < scales.length; channel++) {
                    plane[channel * length + sample] = (float) (data.number(next++) * scales[channel]);
                }
            }
        }
        return planes;
    }
}
