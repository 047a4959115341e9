package dipolej.io.fif;

import dipolej.io.Conditions;
import dipolej.io.Planes;
import dipolej.model.Recording;
import dipolej.model.RecordingRequest;
import dipolej.model.TimeAxis;
import dipolej.run.Run;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The averages of a file. */
record Averages(FifFile fif, List<Average> averages) implements FifFormat.Content {
    /** The kinds of "aspect" that are fields, best first: average, one epoch, sub-average and alternating average. */
    private static final List<Integer> FIELDS = List.of(100, 102, 103, 104);
    static final int AVERAGE = FIELDS.get(0);

    /** How far, in samples, rounding to 32 bits may move a first time from its sample. */
    private static final double ROUNDING = 0.01;

    /** One condition, and the aspect of it that holds its mean. */
    record Average(Block evoked, Block aspect) {
        String name() {
            return aspect.find(TagKind.COMMENT).or(() -> evoked.find(TagKind.COMMENT)).map(Tag::text)
                .filter(text -> !text.isBlank()).orElse("No comment");
        }
    }

    static Optional<FifFormat.Content> find(FifFile fif) {
        List<Average> averages = fif.root().blocks(BlockKind.EVOKED).stream()
            .flatMap(evoked -> evoked.blocks(BlockKind.ASPECT, BlockKind.SHIELDED_ASPECT).stream()
                .filter(aspect -> preference(aspect) >= 0).min(Comparator.comparingInt(Averages::preference))
                .map(aspect -> new Average(evoked, aspect)).stream())
            .toList();
        return averages.isEmpty() ? Optional.empty() : Optional.of(new Averages(fif, averages));
    }

    private static int preference(Block aspect) {
        return FIELDS.indexOf(aspect.intOr(TagKind.ASPECT_KIND, AVERAGE));
    }

    @Override
    public List<String> conditions() {
        return averages.stream().map(Average::name).toList();
    }

    @Override
    public Recording read(RecordingRequest request, Run run) {
        Average average = averages.get(Conditions.indexOf(request.condition(), conditions(), fif.path()));
        Measurement measurement = Measurement.read(fif).within(average.evoked());
        TimeAxis time = time(average.evoked(), measurement);
        List<float[]> planes = planes(average.aspect(), measurement.channels().scales(false), time.samples());
        return measurement.recording(time, planes, run).withCondition(average.name())
            .withTrials(Math.max(1, average.aspect().intOr(TagKind.AVERAGED_TRIALS, 1)));
    }

    private static TimeAxis time(Block evoked, Measurement measurement) {
        if (evoked.find(TagKind.FIRST_TIME).isEmpty() || evoked.find(TagKind.SAMPLE_COUNT).isEmpty()) {
            int first = evoked.get(TagKind.FIRST_SAMPLE).intValue();
            return measurement.time(first / measurement.rate(), evoked.get(TagKind.LAST_SAMPLE).intValue() - first + 1);
        }
        double first = evoked.get(TagKind.FIRST_TIME).doubleValue() * measurement.rate();
        double snapped = Math.abs(first - Math.rint(first)) < ROUNDING ? Math.rint(first) : first;
        return measurement.time(snapped / measurement.rate(), evoked.get(TagKind.SAMPLE_COUNT).intValue());
    }

    /** The data are one matrix or, in older files, one tag for each channel. */
    private List<float[]> planes(Block aspect, double[] scales, int samples) {
        List<double[]> parts = aspect.all(TagKind.EPOCH).stream().map(Tag::doubles).toList();
        long expected = parts.size() == 1 ? (long) scales.length * samples : samples;
        if ((parts.size() != 1 && parts.size() != scales.length)
                || parts.stream().anyMatch(part -> part.length != expected)) {
            throw fif.input().damaged("its average does not hold " + scales.length + " channels of " + samples
                + " samples");
        }
        List<float[]> planes = Planes.allocate(1, scales.length, samples, fif.path());
        float[] plane = planes.get(0);
        int pixel = 0;
        for (double[] part : parts) {
            for (double value : part) {
                plane[pixel] = (float) (value * scales[pixel / samples]);
                pixel++;
            }
        }
        return planes;
    }
}
