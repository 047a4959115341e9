package dipolej.io.fif;

import dipolej.io.Triggers;
import dipolej.model.Event;
import dipolej.model.Recording;
import dipolej.model.TimeAxis;
import dipolej.run.DipoleJException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Writes recordings as FIF files that MNE reads, gzipped if the name ends in .gz. */
public final class FifWriter {
    /** Positions in a FIF file are 32-bit; this leaves room for the headers. */
    private static final long MAX_DATA_BYTES = 2_000_000_000;
    private static final int SAMPLES_PER_BUFFER = 1000;

    private FifWriter() {
    }

    /** Writes averages, each with one epoch and all with the first one's sensors and rate, as {@code -ave.fif}. */
    public static void writeAverages(List<Recording> averages, Path file) throws IOException {
        Recording first = averages.get(0);
        if (averages.stream().anyMatch(each -> each.epochs() != 1 || each.time().rate() != first.time().rate()
                || !each.sensors().names().equals(first.sensors().names()))) {
            throw new IllegalArgumentException("Averages must have one epoch each, and the same channels and rate");
        }
        write(averages, file, out -> out.block(BlockKind.PROCESSED_DATA, processed -> {
            for (Recording average : averages) {
                processed.block(BlockKind.EVOKED, tags -> writeAverage(tags, average));
            }
        }));
    }

    /** Writes the epochs of one condition as {@code -epo.fif}, where time zero must fall on a sample. */
    public static void writeEpochs(Recording epochs, Path file) throws IOException {
        TimeAxis time = epochs.time();
        int[] events = IntStream.range(0, epochs.epochs())
            .flatMap(epoch -> IntStream.of(epoch * time.samples(), 0, 1)).toArray();
        String name = epochs.condition().isEmpty() ? "1" : epochs.condition().replace(';', ',');
        write(List.of(epochs), file, out -> out.block(BlockKind.PROCESSED_DATA, processed ->
            processed.block(BlockKind.EPOCHS, tags -> {
                tags.block(BlockKind.EVENTS, list -> {
                    list.ints(TagKind.EVENT_LIST, events);
                    list.text(TagKind.COMMENT, name + ":1");
                });
                writeSampleRange(tags, time);
                tags.matrix(TagKind.EPOCH, traces(epochs), epochs.epochs(), epochs.sensors().size(), time.samples());
            })));
    }

    /** Writes one epoch as {@code _raw.fif}, starting at time zero, with its events as annotations. */
    public static void writeContinuous(Recording recording, Path file) throws IOException {
        if (recording.epochs() != 1) {
            throw new IllegalArgumentException("Continuous data must have one epoch");
        }
        Set<Event> triggers = new HashSet<>(Triggers.of(recording));
        List<Event> annotations = recording.events().stream().filter(event -> !triggers.contains(event)).toList();
        write(List.of(recording), file, out -> {
            Annotations.write(out, annotations, recording.time().start());
            out.block(BlockKind.RAW_DATA, tags -> {
                for (int first = 0; first < recording.time().samples(); first += SAMPLES_PER_BUFFER) {
                    tags.tag(TagKind.DATA_BUFFER, Tag.FLOAT, buffer(recording, first));
                }
            });
        });
    }

    private static void write(List<Recording> recordings, Path file, TagWriter.Content data) throws IOException {
        long bytes = recordings.stream().flatMap(each -> each.planes().stream()).mapToLong(plane -> 4L * plane.length)
            .sum();
        if (bytes > MAX_DATA_BYTES) {
            throw new DipoleJException(file.getFileName() + " would be larger than the 2 GB that a FIF file can hold: "
                + "write fewer samples.");
        }
        TagWriter.file(file, out -> out.block(BlockKind.MEASUREMENT, tags -> {
            MeasurementWriter.write(tags, recordings.get(0));
            data.write(tags);
        }));
    }

    private static void writeAverage(TagWriter tags, Recording average) throws IOException {
        TimeAxis time = average.time();
        if (!average.condition().isEmpty()) {
            tags.text(TagKind.COMMENT, average.condition());
        }
        tags.floats(TagKind.FIRST_TIME, time.start());
        tags.ints(TagKind.SAMPLE_COUNT, time.samples());
        writeSampleRange(tags, time);
        tags.block(BlockKind.ASPECT, aspect -> {
            aspect.ints(TagKind.ASPECT_KIND, Averages.AVERAGE);
            aspect.ints(TagKind.AVERAGED_TRIALS, average.trials());
            aspect.matrix(TagKind.EPOCH, traces(average), average.sensors().size(), time.samples());
        });
    }

    private static void writeSampleRange(TagWriter tags, TimeAxis time) throws IOException {
        int first = (int) Math.round(time.start() * time.rate());
        tags.ints(TagKind.FIRST_SAMPLE, first);
        tags.ints(TagKind.LAST_SAMPLE, first + time.samples() - 1);
    }

    /** Each channel of each epoch, in SI units. */
    private static TagWriter.Rows traces(Recording recording) {
        int channels = recording.sensors().size();
        return row -> recording.trace(row / channels, row % channels);
    }

    private static ByteBuffer buffer(Recording recording, int first) {
        int channels = recording.sensors().size();
        int width = recording.time().samples();
        int samples = Math.min(SAMPLES_PER_BUFFER, width - first);
        float[] plane = recording.planes().get(0);
        ByteBuffer buffer = ByteBuffer.allocate(4 * channels * samples);
        for (int channel = 0; channel < channels; channel++) {
            double scale = recording.sensors().channels().get(channel).type().imageScale();
            for (int sample = 0; sample < samples; sample++) {
                buffer.putFloat(4 * (sample * channels + channel),
                    (float) (plane[channel * width + first + sample] / scale));
            }
        }
        return buffer;
    }
}
