package dipolej.prepare;

import dipolej.model.Sensors;
import java.util.stream.IntStream;

/** MEG or EEG. Each has its own rank and is whitened on its own, since their noise is taken to be independent. */
enum Modality {
    MEG, EEG;

    int[] channelsOf(Sensors sensors) {
        return IntStream.range(0, sensors.size())
            .filter(channel -> sensors.channels().get(channel).type().isMeg() == (this == MEG)).toArray();
    }
}
