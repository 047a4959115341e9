package dipolej.io.nifti;

import dipolej.model.Frame;
import dipolej.model.Quantity;
import dipolej.run.Choices;
import java.util.Arrays;

/** NIfTI has no code for head coordinates or for a unit of current, so DipoleJ says them in a header's free text. */
record Description(Quantity quantity, Frame frame) {
    /** What the text says, or grey levels in scanner RAS if DipoleJ did not write it. */
    static Description parse(String text) {
        return Arrays.stream(Quantity.values())
            .flatMap(quantity -> Arrays.stream(Frame.values()).map(frame -> new Description(quantity, frame)))
            .filter(description -> description.text().equals(text)).findFirst()
            .orElse(new Description(Quantity.INTENSITY, Frame.SCANNER_RAS));
    }

    String text() {
        return "DipoleJ: " + quantity.label() + ", " + Choices.nameOf(frame) + " coordinates";
    }
}
