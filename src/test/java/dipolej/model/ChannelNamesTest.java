package dipolej.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelNamesTest {
    private static final ChannelNames NAMES =
        new ChannelNames(List.of("MEG 0113", "Fc5.", "EEG 001", "MLC11-2908", "Fp1-F3", "Cz", "a b", "A B"));

    @ParameterizedTest
    @CsvSource({"MEG0113, 0", "EEG FC5-Ref, 1", "FC5, 1", "eeg001, 2", "MLC11, 3", "MLC11-606, 3", "EEG Cz, 5",
        "A B, 7", "ab, -1", "001, -1", "Fp1, -1", "MEG 0112, -1"})
    void matchesSpellingsButNeverGuesses(String name, int index) {
        assertEquals(index, NAMES.indexOf(name).orElse(-1));
    }
}
