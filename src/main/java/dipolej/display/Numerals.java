package dipolej.display;

import dipolej.run.Internal;
import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for people. */
@Internal
public final class Numerals {
    private Numerals() {
    }

    /** To three significant digits, without trailing zeros. */
    public static String brief(double value) {
        return rounded(value, 3);
    }

    /** To so many significant digits, with an exponent only where the number is very large or small. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal number = BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        if (value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7)) {
            return number.toPlainString();
        }
        int exponent = number.precision() - number.scale() - 1;
        return number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** A time in seconds as "91.6 ms". */
    public static String milliseconds(double seconds) {
        return rounded(Math.rint(1e4 * seconds) / 10, 12) + " ms";
    }
}
