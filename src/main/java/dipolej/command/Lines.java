package dipolej.command;

import java.util.List;
import java.util.regex.Pattern;

/** Breaks a sentence into lines, for a terminal or an AWT dialog. */
final class Lines {
    private Lines() {
    }

    /** Lines of at most this width, but for words that are longer. */
    static List<String> wrap(String text, int width) {
        return Pattern.compile("\\S.{0," + (width - 1) + "}(?= |$)|\\S+").matcher(text).results()
            .map(match -> match.group().strip()).toList();
    }
}
