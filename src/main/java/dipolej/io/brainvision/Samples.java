package dipolej.io.brainvision;

import dipolej.run.Run;
import java.util.List;

/** The file that holds the samples. */
interface Samples {
    /** How many each channel has. */
    int count();

    /** Reads {@code epochs} consecutive stretches of {@code length} samples, the first starting at {@code from}. */
    List<float[]> read(int from, int length, int epochs, Run run);
}
