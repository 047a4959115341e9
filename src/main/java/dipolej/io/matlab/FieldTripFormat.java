package dipolej.io.matlab;

import dipolej.io.Companions;
import dipolej.io.Conditions;
import dipolej.io.Events;
import dipolej.io.Planes;
import dipolej.io.RecordingFormat;
import dipolej.io.Units;
import dipolej.model.Recording;
import dipolej.model.RecordingRequest;
import dipolej.model.Sensors;
import dipolej.model.TimeAxis;
import dipolej.run.DipoleJException;
import dipolej.run.Internal;
import dipolej.run.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads FieldTrip's raw and time-locked structures, and an EEGLAB dataset that was saved as a .mat file. The conditions
 * are the variables if there are several, and otherwise the values in the first column of {@code trialinfo}.
 */
@Internal
public final class FieldTripFormat implements RecordingFormat {
    @Override
    public String name() {
        return "FieldTrip (.mat)";
    }

    @Override
    public boolean accepts(Path file, byte[] head) {
        return MatFiles.isMat(head) || Companions.endsWith(file, ".mat");
    }

    @Override
    public Recording read(Path file, RecordingRequest request, Run run) {
        Value variables = MatFiles.read(file, run);
        List<Value> found = structures(variables);
        if (found.isEmpty()) {
            return EeglabFormat.read(EeglabFormat.find(variables).orElseThrow(() -> new DipoleJException(file
                + " holds no FieldTrip data: save a structure with label, time, and trial or avg, as ft_preprocessing "
                + "and ft_timelockanalysis give.")), request, run);
        }
        if (found.size() == 1) {
            return read(found.get(0), request, run);
        }
        Value chosen = found.get(Conditions.indexOf(request.condition(), names(found), file));
        return read(chosen, new RecordingRequest("", request.from(), request.to()), run).withCondition(chosen.name());
    }

    @Override
    public List<String> conditions(Path file) {
        try (Run run = Run.silent()) {
            Value variables = MatFiles.read(file, run);
            List<Value> found = structures(variables);
            if (found.isEmpty()) {
                return EeglabFormat.find(variables).map(EeglabFormat::conditions).orElse(List.of());
            }
            return found.size() > 1 ? names(found) : Trial.labels(Trial.allOf(found.get(0)));
        }
    }

    private static List<Value> structures(Value variables) {
        return Stream.concat(Stream.of(variables), variables.fields().stream()).filter(value ->
            value.find("label").isPresent() && value.find("time").isPresent()
                && value.findAny("trial", "avg").isPresent()).toList();
    }

    private static List<String> names(List<Value> structures) {
        return structures.stream().map(Value::name).toList();
    }

    private static Recording read(Value data, RecordingRequest request, Run run) {
        Sensors sensors = FieldTripSensors.read(data, run);
        List<Trial> all = Trial.allOf(data);
        List<String> wanted = Trial.labels(all).isEmpty() ? List.of("")
            : Conditions.chosen(request.condition(), Trial.labels(all), data.file(), run);
        List<Trial> trials = all.stream().filter(trial -> wanted.contains(trial.label())).toList();
        TimeAxis common = Trial.commonTime(trials, run);
        boolean continuous = all.size() == 1 && data.find("trial").isPresent() && common.start() >= 0;
        RecordingRequest.Span span = (continuous ? request : RecordingRequest.ALL).samplesOf(common);
        TimeAxis time = common.slice(span.from(), span.to());
        List<float[]> planes = Planes.allocate(trials.size(), sensors.size(), time.samples(), data.file());
        for (int i = 0; i < planes.size(); i++) {
            run.checkpoint("Reading", (double) i / planes.size());
            trials.get(i).copy(time, planes.get(i));
        }
        Recording recording = Recording.ofPlanes(sensors, time, planes)
            .withCondition(wanted.size() == 1 ? wanted.get(0) : request.condition());
        // The units that grad and elec give are those of the forward model, and often not those of the data.
        Units.infer(recording, data.file(), run);
        if (continuous) {
            return Events.with(recording, List.of());
        }
        int averaged = data.find("trial").isPresent() ? 1 : data.find("dof").map(dof -> (int) dof.number()).orElse(1);
        return recording.withTrials(Math.max(1, averaged));
    }
}
