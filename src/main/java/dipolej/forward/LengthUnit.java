package dipolej.forward;

import dipolej.run.DipoleJException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The units that positions on a head come in. A head's size tells them apart. */
enum LengthUnit {
    METRES("m", 1),
    CENTIMETRES("cm", 0.01),
    MILLIMETRES("mm", 0.001);

    private final String symbol;
    private final double metres;

    LengthUnit(String symbol, double metres) {
        this.symbol = symbol;
        this.metres = metres;
    }

    /** The unit in which this is the radius of a head. */
    static Optional<LengthUnit> ofRadius(double radius) {
        return Arrays.stream(values()).filter(unit -> Scalp.isHeadSized(radius * unit.metres)).findFirst();
    }

    static DipoleJException notAHead(String subject, double radius) {
        return new DipoleJException(String.format(Locale.ROOT, "%s would make a head of radius %.3g, which is no head "
            + "in m, cm or mm: check the file and its unit.", subject, radius));
    }

    String symbol() {
        return symbol;
    }

    double metres() {
        return metres;
    }
}
