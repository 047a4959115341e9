package dipolej.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The channels of a recording and all that is known about them, in the head frame.
 *
 * @param bads the names of the channels marked bad
 * @param projectors all of them, whether or not the data have had them applied
 * @param megRank the rank that signal-space separation left the MEG channels with, where the header says
 * @param eegReference where the electrode that the EEG was recorded against lay, if the header says
 */
public record Sensors(List<Channel> channels, List<String> bads, List<Projector> projectors, HeadShape headShape,
        Optional<Compensation> compensation, OptionalInt megRank, Optional<Vec3> eegReference) {
    public Sensors {
        channels = List.copyOf(channels);
        bads = List.copyOf(bads);
        projectors = List.copyOf(projectors);
    }

    /** Sensors whose EEG reference is not known. */
    public Sensors(List<Channel> channels, List<String> bads, List<Projector> projectors, HeadShape headShape,
        Optional<Compensation> compensation, OptionalInt megRank) {
        this(channels, bads, projectors, headShape, compensation, megRank, Optional.empty());
    }

    public static Sensors of(List<Channel> channels) {
        return new Sensors(channels, List.of(), List.of(), HeadShape.NONE, Optional.empty(), OptionalInt.empty());
    }

    public int size() {
        return channels.size();
    }

    public List<String> names() {
        return channels.stream().map(Channel::name).toList();
    }

    public Sensors withChannels(List<Channel> others) {
        return new Sensors(others, bads, projectors, headShape, compensation, megRank, eegReference);
    }

    public Sensors withBads(List<String> names) {
        return new Sensors(channels, names, projectors, headShape, compensation, megRank, eegReference);
    }

    public Sensors withProjectors(List<Projector> others) {
        return new Sensors(channels, bads, others, headShape, compensation, megRank, eegReference);
    }

    public Sensors withHeadShape(HeadShape shape) {
        return new Sensors(channels, bads, projectors, shape, compensation, megRank, eegReference);
    }

    public Sensors withCompensation(Compensation applied) {
        return new Sensors(channels, bads, projectors, headShape, Optional.of(applied), megRank, eegReference);
    }

    public Sensors withMegRank(int rank) {
        return new Sensors(channels, bads, projectors, headShape, compensation, OptionalInt.of(rank), eegReference);
    }

    public Sensors withEegReference(Vec3 place) {
        return new Sensors(channels, bads, projectors, headShape, compensation, megRank, Optional.of(place));
    }
}
