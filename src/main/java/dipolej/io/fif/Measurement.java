package dipolej.io.fif;

import dipolej.model.Affine;
import dipolej.model.Frame;
import dipolej.model.Passband;
import dipolej.model.Recording;
import dipolej.model.Sensors;
import dipolej.model.TimeAxis;
import dipolej.model.Transform;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** What averages, epochs and continuous data have in common: the block that describes the measurement. */
record Measurement(FifFile fif, Block info, ChannelList channels, double rate) {
    static final Transform DEVICE_AT_HEAD = new Transform(Frame.DEVICE, Frame.HEAD, Affine.IDENTITY);

    static Measurement read(FifFile fif) {
        Block info = fif.root().block(BlockKind.MEASUREMENT_INFO)
            .orElseThrow(() -> fif.input().damaged("it does not describe its channels"));
        return new Measurement(fif, info, ChannelList.read(info), info.get(TagKind.SAMPLING_RATE).doubleValue());
    }

    Measurement {
        if (channels.size() == 0) {
            throw fif.input().damaged("it has no channels");
        }
        if (!(rate > 0) || Double.isInfinite(rate)) {
            throw fif.input().damaged("its sampling rate is " + rate + " Hz");
        }
    }

    /** As a block that has channels or a rate of its own overrides it. */
    Measurement within(Block block) {
        return new Measurement(fif, info, block.all(TagKind.CHANNEL_INFO).isEmpty() ? channels
            : ChannelList.read(block), block.find(TagKind.SAMPLING_RATE).map(Tag::doubleValue).orElse(rate));
    }

    TimeAxis time(double start, int samples) {
        if (samples < 1 || !Double.isFinite(start)) {
            throw fif.input().damaged("it has no samples, or no time for them");
        }
        return new TimeAxis(start, rate, samples);
    }

    Recording recording(TimeAxis time, List<float[]> planes, Run run) {
        if (fif.root().block(BlockKind.SHIELDED_RAW_DATA, BlockKind.SHIELDED_ASPECT).isPresent()) {
            run.warn(fif.path() + " was recorded with internal active shielding, which distorts the fields: "
                + "process it with MaxFilter first.");
        }
        return Recording.ofPlanes(sensors(run), time, planes).withPassband(new Passband(
            frequency(TagKind.HIGHPASS, Passband.ALL.highpass()), frequency(TagKind.LOWPASS, Passband.ALL.lowpass())));
    }

    /** Writers put zero, NaN or the Nyquist frequency where there is no filter. */
    private double frequency(TagKind kind, double unfiltered) {
        return info.find(kind).map(Tag::doubleValue).filter(hertz -> hertz > 0 && hertz < rate / 2).orElse(unfiltered);
    }

    private Sensors sensors(Run run) {
        Transform deviceToHead = deviceToHead(run);
        return new Sensors(IntStream.range(0, channels.size())
            .mapToObj(i -> channels.infos().get(i).toChannel(channels.names().get(i), deviceToHead)).toList(),
            BadChannels.read(info, channels::fullName).stream().filter(channels.names()::contains).toList(),
            Projectors.read(info, channels::fullName), Digitization.read(info),
            Compensators.read(info, channels, run), sssRank(),
            channels.infos().stream().flatMap(channel -> channel.eegReference().stream()).findFirst());
    }

    private Transform deviceToHead(Run run) {
        return Transforms.find(info, Frame.DEVICE, Frame.HEAD).orElseGet(() -> {
            if (channels.infos().stream().anyMatch(channel -> channel.type().isMeg())) {
                run.warn(fif.path() + " does not say where the head was, so its MEG sensors stay in helmet "
                    + "coordinates: that suits an empty-room recording, but sources found in it will be misplaced.");
            }
            return DEVICE_AT_HEAD;
        });
    }

    /** How many of the inner multipoles signal-space separation kept. */
    private OptionalInt sssRank() {
        return fif.root().blocks(BlockKind.SSS_INFO).stream().mapToInt(sss -> {
            long order = Math.max(0, sss.intOr(TagKind.SSS_INNER_ORDER, 0));
            int[] kept = sss.find(TagKind.SSS_COMPONENTS).map(Tag::ints).orElse(new int[0]);
            return (int) Arrays.stream(kept).limit(order * (order + 2)).filter(flag -> flag != 0).count();
        }).filter(rank -> rank > 0).min();
    }
}
