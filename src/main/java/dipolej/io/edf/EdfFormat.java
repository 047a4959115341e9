package dipolej.io.edf;

import dipolej.io.Companions;
import dipolej.io.Events;
import dipolej.io.Labels;
import dipolej.io.Planes;
import dipolej.io.RecordingFormat;
import dipolej.io.Units;
import dipolej.io.binary.BinaryInput;
import dipolej.model.ChannelType;
import dipolej.model.Passband;
import dipolej.model.Recording;
import dipolej.model.RecordingRequest;
import dipolej.model.Sensors;
import dipolej.model.TimeAxis;
import dipolej.run.Internal;
import dipolej.run.Limits;
import dipolej.run.Run;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads EDF, EDF+ and BDF. Signals of different rates come out at the fastest. */
@Internal
public final class EdfFormat implements RecordingFormat {
    private static final Pattern SIGNATURE = Pattern.compile("(?s)(0 {7}|\u00ffBIOSEMI).{160}.\\d[.:/ -].\\d.*");
    /** BioSemi keeps the state of the amplifier above the 16 trigger lines. */
    private static final int TRIGGER_LINES = 0xffff;

    @Override
    public String name() {
        return "EDF or BDF (.edf, .bdf)";
    }

    @Override
    public boolean accepts(Path file, byte[] head) {
        return SIGNATURE.matcher(new String(head, StandardCharsets.ISO_8859_1)).matches()
            || (Companions.endsWith(file, ".edf", ".bdf") && (head[0] == '0' || head[0] == -1));
    }

    @Override
    public Recording read(Path file, RecordingRequest request, Run run) {
        try (BinaryInput input = BinaryInput.open(file)) {
            Header header = Header.read(input);
            List<Signal> signals = header.signals().stream().filter(signal -> !signal.isAnnotations()).toList();
            int fastest = signals.stream().mapToInt(Signal::samples).max().orElseThrow();
            Limits.SAMPLES.check((long) fastest * header.records(), file.toString());
            TimeAxis whole = new TimeAxis(0, fastest / header.recordSeconds(), fastest * header.records());
            RecordingRequest.Span span = request.samplesOf(whole);
            List<float[]> planes = Planes.allocate(1, signals.size(), span.length(), file);
            List<Track> tracks = IntStream.range(0, signals.size())
                .mapToObj(i -> new Track(signals.get(i), fastest, span, header, planes.get(0), i)).toList();
            readRecords(input, header, tracks, run);
            tracks.forEach(Track::finish);
            if (signals.stream().anyMatch(signal -> signal.samples() < fastest)) {
                run.log("Slower signals of " + file + " were interpolated to " + (float) whole.rate() + " Hz");
            }
            Sensors sensors = Sensors.of(Labels.channels(signals.stream().map(Signal::label).toList(),
                signals.stream().map(Signal::type).toList()));
            return Events.with(Recording.ofPlanes(sensors, whole.slice(span.from(), span.to()), planes)
                .withPassband(passband(signals, header, whole)), Annotations.of(input, header, run));
        }
    }

    private static void readRecords(BinaryInput input, Header header, List<Track> tracks, Run run) {
        int first = tracks.stream().mapToInt(track -> track.from / track.signal.samples()).min().orElseThrow();
        int last = tracks.stream().mapToInt(track -> (track.to - 1) / track.signal.samples()).max().orElseThrow();
        for (int record = first; record <= last; record++) {
            run.checkpoint("Reading", (record - first) / (last - first + 1.0));
            for (Track track : tracks) {
                track.read(input, header, record);
            }
        }
    }

    /** The widest band that any EEG signal has. */
    private static Passband passband(List<Signal> signals, Header header, TimeAxis time) {
        List<Passband> bands = signals.stream().filter(signal -> signal.type() == ChannelType.EEG)
            .map(signal -> signal.passband(header.recordSeconds())).toList();
        return new Passband(bands.stream().mapToDouble(Passband::highpass).min().orElse(0),
            bands.stream().mapToDouble(Passband::lowpass).max().stream().filter(hertz -> hertz < time.rate() / 2)
                .findAny().orElse(Double.POSITIVE_INFINITY));
    }

    /** The samples of one signal that the span needs: read into its row, or into a buffer if the signal is slower. */
    private static final class Track {
        private final Signal signal;
        private final ChannelType type;
        private final double scale;
        private final int fastest;
        private final RecordingRequest.Span span;
        private final float[] plane;
        private final int row;
        private final int from;
        private final int to;
        private final float[] values;

        Track(Signal signal, int fastest, RecordingRequest.Span span, Header header, float[] plane, int channel) {
            this.signal = signal;
            this.fastest = fastest;
            this.span = span;
            this.plane = plane;
            type = signal.type();
            scale = Units.toImage(type, signal.unit());
            row = channel * span.length();
            int margin = isSlower() ? Upsampler.REACH : 0;
            from = Math.max(0, (int) index(span.from()) - margin);
            to = Math.min(signal.samples() * header.records(), (int) index(span.to() - 1) + 1 + margin);
            values = isSlower() ? new float[to - from] : plane;
        }

        void read(BinaryInput input, Header header, int record) {
            int start = Math.max(from, record * signal.samples());
            int count = Math.min(to, (record + 1) * signal.samples()) - start;
            if (count <= 0) {
                return;
            }
            int width = header.sampleBytes();
            byte[] bytes = input.read(header.position(record, signal) + (long) (start % signal.samples()) * width,
                count * width).array();
            int target = start - from + (isSlower() ? 0 : row);
            for (int i = 0, at = 0; i < count; i++, at += width) {
                int digital = width == 2 ? (bytes[at] & 0xff) | (bytes[at + 1] << 8)
                    : (bytes[at] & 0xff) | ((bytes[at + 1] & 0xff) << 8) | (bytes[at + 2] << 16);
                values[target + i] = type == ChannelType.TRIGGER && width == 3 && signal.label().equals("Status")
                    ? digital & TRIGGER_LINES : (float) ((signal.gain() * digital + signal.offset()) * scale);
            }
        }

        void finish() {
            for (int i = 0; i < span.length() && isSlower(); i++) {
                double index = index(span.from() + i) - from;
                plane[row + i] = type == ChannelType.TRIGGER ? values[(int) index]
                    : (float) Upsampler.at(values, index);
            }
        }

        private boolean isSlower() {
            return signal.samples() < fastest;
        }

        /** Where a sample of the fastest signal falls in this one. */
        private double index(int sample) {
            long product = (long) sample * signal.samples();
            return Math.floorDiv(product, fastest) + (double) (product % fastest) / fastest;
        }
    }
}
