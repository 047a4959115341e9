package dipolej.io.matlab;

import dipolej.model.TimeAxis;
import dipolej.run.DipoleJException;
import dipolej.run.Limits;
import dipolej.run.Run;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One channels x samples matrix of a FieldTrip structure.
 *
 * @param offset with {@code stride}, where its numbers lie in {@code values}, which other trials may share
 * @param label its entry in the first column of trialinfo; empty if there is none
 */
record Trial(Value values, int offset, int stride, int channels, TimeAxis time, String label) {
    /** The trials of a raw structure or of one with keeptrials, or else the average. */
    static List<Trial> allOf(Value data) {
        Value values = data.findAny("trial", "avg").orElseThrow();
        int channels = data.get("label").texts().size();
        List<Value> matrices = values.elements();
        List<Value> times = data.get("time").elements();
        boolean stacked = values.isNumeric() && data.find("trial").isPresent()
            && (values.length(2) > 1 || data.text("dimord").matches("(rpt|subj).*"));
        int count = stacked ? values.length(0) : matrices.size();
        Limits.EPOCHS.check(count, data.file().toString());
        if (count == 0 || times.size() != matrices.size()) {
            throw data.unexpected("does not have a time axis for each trial");
        }
        Optional<Value> info = data.find("trialinfo").filter(table -> table.isNumeric() && table.length(0) == count
            && count > 1);
        return IntStream.range(0, count).mapToObj(i -> {
            Value matrix = matrices.get(stacked ? 0 : i);
            TimeAxis time = axis(times.get(stacked ? 0 : i), data);
            int stride = stacked ? count : 1;
            if (matrix.length(stacked ? 1 : 0) != channels
                    || matrix.size() != (double) stride * channels * time.samples()) {
                throw matrix.unexpected("does not have a row for each label and a column for each time");
            }
            return new Trial(matrix, stacked ? i : 0, stride, channels, time,
                info.map(table -> table.text(i)).orElse(""));
        }).toList();
    }

    static List<String> labels(List<Trial> trials) {
        return trials.stream().map(Trial::label).filter(label -> !label.isEmpty()).distinct().toList();
    }

    /** The times that all trials cover. */
    static TimeAxis commonTime(List<Trial> trials, Run run) {
        Trial first = trials.get(0);
        double start = trials.stream().mapToDouble(trial -> trial.time.start()).max().orElseThrow();
        double rate = first.time.rate();
        int samples = trials.stream()
            .mapToInt(trial -> trial.time.samples() - trial.time.countBefore(start - 0.5 / rate))
            .min().orElseThrow();
        if (samples < 1 || trials.stream().anyMatch(trial -> Math.abs(trial.time.rate() / rate - 1) > 1e-3)) {
            throw new DipoleJException("The trials in " + first.values.file() + " share no time axis: align them with "
                + "ft_redefinetrial, or save the continuous data as one trial.");
        }
        if (trials.stream().anyMatch(trial -> trial.time.samples() != samples)) {
            run.warn("The trials in " + first.values.file() + " differ in their times, and are cut to the " + samples
                + " samples that all have.");
        }
        return new TimeAxis(start, rate, samples);
    }

    void copy(TimeAxis part, float[] plane) {
        int from = Math.min(time.nearest(part.start()), time.samples() - part.samples());
        for (int sample = 0; sample < part.samples(); sample++) {
            for (int channel = 0; channel < channels; channel++) {
                plane[channel * part.samples() + sample] =
                    (float) values.number(offset + stride * (channel + channels * (from + sample)));
            }
        }
    }

    private static TimeAxis axis(Value times, Value data) {
        int samples = times.size();
        double rate = samples > 1 ? (samples - 1) / (times.number(samples - 1) - times.number())
            : data.find("fsample").map(Value::number).orElse(TimeAxis.still().rate());
        return new TimeAxis(times.number(), Math.abs(rate / Math.rint(rate) - 1) < 1e-6 ? Math.rint(rate) : rate,
            samples);
    }
}
