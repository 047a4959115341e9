package dipolej.command;

import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dipolej.run.DipoleJException;
import ij.plugin.frame.Recorder;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * ImageJ's option strings: {@code key=value}, {@code key=[a value]}, {@code key='a value'}, or a bare key for true.
 * A value that none of those can hold is a JSON string. ImageJ's own reader cannot list the keys, and finds them
 * inside other keys' values.
 */
final class MacroOptions {
    private static final Pattern JSON_STRING = Pattern.compile("=\"(?:[^\"\\\\]++|\\\\.)*+\"");
    private static final Pattern PLAIN = Pattern.compile("[^\\s\\['\"]\\S*|[^\\[\\]]* [^\\[\\]]*");

    private MacroOptions() {
    }

    static Map<String, String> parse(String options) {
        Map<String, String> values = new LinkedHashMap<>();
        String rest = options.strip();
        while (!rest.isEmpty()) {
            String key = rest.split("[\\s=]", 2)[0];
            rest = rest.substring(key.length());
            int end = rest.startsWith("=") ? endOfValue(key, rest) : 0;
            if (values.put(key, end == 0 ? "true" : unquoted(key, rest.substring(1, end))) != null) {
                throw new DipoleJException(key + " is given twice: give it once.");
            }
            rest = rest.substring(end).strip();
        }
        return values;
    }

    /** The text to hand to the recorder, which brackets a value that has a space and escapes nothing. */
    static String forRecorder(String value) {
        return Recorder.fixString(PLAIN.matcher(value).matches() ? value : value.chars()
            .mapToObj(c -> (c < 128 && Character.isLetterOrDigit(c)) || c == '.' || c == '/' ? Character.toString(c)
                : String.format(Locale.ROOT, "\\u%04x", c)).collect(Collectors.joining("", "\"", "\"")));
    }

    /** One past the value that follows the "=" at the start of the text. */
    private static int endOfValue(String key, String text) {
        Matcher json = JSON_STRING.matcher(text);
        int end = json.lookingAt() ? json.end() : text.startsWith("='") ? text.indexOf('\'', 2) + 1
            : text.startsWith("=[") ? endOfBrackets(text) : text.startsWith("=\"") ? 0
            : text.split("\\s", 2)[0].length();
        if (end == 0) {
            throw new DipoleJException("The value of " + key + " is never closed: end it with ] or its quote.");
        }
        return end;
    }

    /** Brackets nest, as in ImageJ; one that closes in the middle of a word, as in [a]b], is part of the value. */
    private static int endOfBrackets(String text) {
        int depth = 0;
        for (int i = 1; i < text.length(); i++) {
            depth += text.charAt(i) == '[' ? 1 : text.charAt(i) == ']' ? -1 : 0;
            if (depth <= 0 && text.charAt(i) == ']'
                    && (i + 1 == text.length() || Character.isWhitespace(text.charAt(i + 1)))) {
                return i + 1;
            }
        }
        return 0;
    }

    private static String unquoted(String key, String value) {
        if (!value.startsWith("\"")) {
            return value.startsWith("[") || value.startsWith("'") ? value.substring(1, value.length() - 1) : value;
        }
        try {
            return JsonParser.parseString(value).getAsString();
        } catch (JsonParseException e) {
            throw new DipoleJException("The value of " + key + " has a backslash inside double quotes: put it in "
                + "[ ] instead.", e);
        }
    }
}
