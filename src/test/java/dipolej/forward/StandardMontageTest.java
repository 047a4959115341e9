package dipolej.forward;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dipolej.model.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StandardMontageTest {

    @ParameterizedTest
    @ValueSource(strings = {"Nz Fpz AFz Fz FCz Cz CPz Pz POz Oz Iz", "T9 T7 C5 C3 C1 Cz C2 C4 C6 T8 T10",
        "Fpz Fp1 AF7 F7 FT7 T7", "T8 TP8 P8 PO8 O2 Oz", "F7 F5 F3 F1 Fz F2 F4 F6 F8",
        "FTT7 FTT7h FCC5 FCC5h FCC3 FCC3h FCC1 FCC1h FCCz FCC2h FCC2"})
    void contoursAreDividedEqually(String contour) {
        List<Vec3> places = Arrays.stream(contour.split(" ")).map(StandardMontageTest::at).toList();
        double first = places.get(0).distance(places.get(1));
        for (int i = 2; i < places.size(); i++) {
            assertEquals(first, places.get(i - 1).distance(places.get(i)), 0.015 * first, "chords, not arcs");
            assertEquals(0, Ellipsoid.TYPICAL_HEAD.depth(places.get(i)), 1e-9);
        }
    }

    @Test
    void oldAndDecoratedNamesAreKnown() {
        Map.of("T3", "T7", "T4", "T8", "T5", "P7", "T6", "P8", "Fc5.", "FC5", "EEG FC5-Ref", "FC5", "Cz..", "CZ")
            .forEach((other, modern) -> assertEquals(at(modern), at(other)));
        assertTrue(StandardMontage.position("EEG 001").isEmpty());
    }

    @Test
    void oddIsLeftAndFrontalIsForward() {
        assertTrue(at("C3").x() < -0.05 && at("C4").x() > 0.05 && at("Fpz").y() > 0.1 && at("Cz").z() > 0.14);
        assertTrue(at("M1").z() < 0 && at("M1").y() < at("A1").y());
    }

    private static Vec3 at(String label) {
        return StandardMontage.position(label).orElseThrow();
    }
}
