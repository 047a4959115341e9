package dipolej.io;

import dipolej.io.table.TextTable;
import dipolej.model.Channel;
import dipolej.model.ChannelType;
import dipolej.run.Internal;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a channel's label says it measures, for formats that store no reliable type. */
@Internal
public final class Labels {
    private static final Pattern TRIGGER = Pattern.compile(
        "(status|trig(ger)?s?|trg|stim?|markers?|mkr|events?|ttl|upp?t)(channel)?\\d*");
    /** These name a signal wherever they stand, as in HEOG, EOG-left and ChinEMG. */
    private static final Pattern BODY_SIGNAL = Pattern.compile(".*(eog|ecg|ekg|emg|spo2|sao2|resp|pleth).*");
    private static final Pattern NOT_EEG = Pattern.compile("(exg|erg|gsr|eda|plet|temp|therm|aux|misc|bip|dc|acc"
        + "|gyro|mag|meg|photic|pulse|hr|heart|airflow|flow|snor|chest|thor|abd|chin|leg|light|sound|audio|eye|pupil"
        + "|[hv]eo|loc|roc|ibi|bursts|suppr|battery|counter|packet|sample|index|epoch|time|timestamps?|[xyz]dir|ias"
        + "|sys|chpi|seeg|ecog|dbs)(\\d.*|[xyzlr]|left|right|e|ing|ax|o|omen|erature|rate)?");

    private Labels() {
    }

    /** EEG, unless the label or its first word names something else. */
    public static ChannelType typeOf(String label) {
        String whole = TextTable.key(label);
        String first = TextTable.key(label.strip().split("[\\s_:-]", 2)[0]);
        if (TRIGGER.matcher(whole).matches() || TRIGGER.matcher(first).matches()) {
            return ChannelType.TRIGGER;
        }
        boolean other = BODY_SIGNAL.matcher(whole).matches() || NOT_EEG.matcher(whole).matches()
            || NOT_EEG.matcher(first).matches();
        return other ? ChannelType.OTHER : ChannelType.EEG;
    }

    /** With a type that the file declares. Writers call any channel EEG by default, so that alone proves nothing. */
    public static ChannelType typeOf(String label, String declared) {
        ChannelType stated = declared.isBlank() ? ChannelType.EEG : typeOf(declared);
        return stated == ChannelType.EEG ? typeOf(label) : stated;
    }

    /** The label on one line, with its accents composed as every system but macOS stores them. */
    public static String tidy(String label) {
        return Normalizer.normalize(label, Normalizer.Form.NFC).replaceAll("\\p{Cc}", " ");
    }

    /** Channels with unique names; one with no label is named by its number. */
    public static List<Channel> channels(List<String> labels, List<ChannelType> types) {
        List<String> names = UniqueNames.of(IntStream.range(0, labels.size())
            .mapToObj(i -> labels.get(i).isBlank() ? "Ch" + (i + 1) : tidy(labels.get(i)))
            .toList());
        return IntStream.range(0, names.size()).mapToObj(i -> Channel.of(names.get(i), types.get(i))).toList();
    }
}
