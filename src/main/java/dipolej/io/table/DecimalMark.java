package dipolej.io.table;

import dipolej.run.Internal;
import java.text.Normalizer;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How a file writes fractions. Most numbers explain themselves ({@code 12,5}, {@code 1.234,5}); the mark settles the
 * rest, {@code 1,234} and {@code 1.234}, where it can.
 */
@Internal
public enum DecimalMark {
    /** {@code 1.234} is a fraction and {@code 1,234} is ambiguous. */
    POINT,
    /** {@code 1,234} is a fraction and {@code 1.234} is ambiguous. */
    COMMA;

    private static final int LONGEST_NUMBER = 400;
    private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED_BY_COMMAS = Pattern.compile("[+-]?\\d{1,3}(,\\d{3})+(\\.\\d*)?");
    private static final Pattern GROUPED_BY_POINTS = Pattern.compile("[+-]?\\d{1,3}(\\.\\d{3})+(,\\d*)?");
    private static final Pattern GROUPED_BY_SPACES = Pattern.compile("[+-]?\\d{1,3}([ ']\\d{3})+([.,]\\d*)?");

    /** The mark that most of these cells show, or the fallback if none does. */
    static DecimalMark shownBy(Stream<String> cells, DecimalMark fallback) {
        long commasOverPoints = cells.map(DecimalMark::inAscii).filter(DecimalMark::isNumber).mapToLong(cell -> {
            int comma = cell.lastIndexOf(',');
            int point = cell.lastIndexOf('.');
            boolean grouped = AMBIGUOUS.matcher(cell).matches();
            return grouped ? 0 : Integer.compare(comma, point);
        }).sum();
        return commasOverPoints == 0 ? fallback : commasOverPoints > 0 ? COMMA : POINT;
    }

    /** Whether the text is a finite number under either mark. */
    public static boolean isNumber(String text) {
        return POINT.parse(text).isPresent() || COMMA.parse(text).isPresent();
    }

    /** The finite number that the text spells; empty if it is not one, or is ambiguous under this mark. */
    public OptionalDouble parse(String text) {
        if (text.length() > LONGEST_NUMBER) {
            return OptionalDouble.empty();
        }
        if (this == POINT && isPlain(text)) {
            return finite(text);
        }
        String number = inAscii(text);
        if (number.isEmpty() || Character.isLetter(number.charAt(0))) {
            return OptionalDouble.empty();
        }
        if (AMBIGUOUS.matcher(number).matches()) {
            boolean agrees = number.contains(this == POINT ? "." : ",");
            return agrees ? finite(number.replace(',', '.')) : OptionalDouble.empty();
        }
        String plain = number.replace(',', '.');
        if (!isPlain(plain)) {
            plain = ungrouped(number).replace(',', '.');
        }
        return isPlain(plain) ? finite(plain) : OptionalDouble.empty();
    }

    private static String ungrouped(String number) {
        if (GROUPED_BY_COMMAS.matcher(number).matches()) {
            return number.replace(",", "");
        }
        if (GROUPED_BY_POINTS.matcher(number).matches()) {
            return number.replace(".", "");
        }
        return GROUPED_BY_SPACES.matcher(number).matches() ? number.replaceAll("[ ']", "") : number;
    }

    /** Full-width digits, no-break spaces and the typographic minus, as their ASCII forms. */
    private static String inAscii(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC).replace('\u2212', '-').replace('\u2013', '-');
    }

    /** Java would also take {@code 1d}, {@code 0x1p3} and {@code NaN}; and a scan is far quicker than a pattern. */
    private static boolean isPlain(String text) {
        int start = afterSign(text, 0);
        int end = afterDigits(text, start);
        int digits = end - start;
        if (end < text.length() && text.charAt(end) == '.') {
            start = end + 1;
            end = afterDigits(text, start);
            digits += end - start;
        }
        if (digits > 0 && end < text.length() && Character.toLowerCase(text.charAt(end)) == 'e') {
            start = afterSign(text, end + 1);
            end = afterDigits(text, start);
            digits = end - start;
        }
        return digits > 0 && end == text.length();
    }

    private static int afterSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    private static OptionalDouble finite(String plain) {
        double value = Double.parseDouble(plain);
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
