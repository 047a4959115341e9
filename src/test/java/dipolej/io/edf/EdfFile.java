package dipolej.io.edf;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Builds a small EDF or BDF file from the specification, with records of one second. */
final class EdfFile {
    private final List<Entry> signals = new ArrayList<>();
    private final boolean bdf;
    private final int records;
    private String kind = "EDF+C";

    private record Entry(String label, String unit, int samples, IntFunction<byte[]> record) {
    }

    EdfFile(boolean bdf, int records) {
        this.bdf = bdf;
        this.records = records;
    }

    /** A signal whose physical value is a tenth of its digital one, plus 1. */
    EdfFile signal(String label, String unit, int samples, IntUnaryOperator digital) {
        signals.add(new Entry(label, unit, samples, record -> {
            byte[] bytes = new byte[samples * width()];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) (digital.applyAsInt(record * samples + i / width()) >> (8 * (i % width())));
            }
            return bytes;
        }));
        return this;
    }

    /** One text for each record, with | for the separator and ~ for the end of a list. */
    EdfFile annotations(String... texts) {
        signals.add(new Entry("EDF Annotations", "", 30, record -> Arrays.copyOf(
            texts[record].replace('|', '\24').replace('~', '\0').getBytes(StandardCharsets.UTF_8), 30 * width())));
        return this;
    }

    EdfFile interrupted() {
        kind = "EDF+D";
        return this;
    }

    byte[] bytes() {
        StringBuilder header =
            new StringBuilder(String.format(Locale.ROOT, "%-168s01.02.0304.05.06%-8d%-44s%-8d%-8d%-4d",
            bdf ? "\u00ffBIOSEMI" : "0", 256 * (signals.size() + 1), kind, records, 1, signals.size()));
        List<Function<Entry, Object>> fields = List.of(Entry::label, entry -> "", Entry::unit, entry -> "-99",
            entry -> "101", entry -> "-1000", entry -> "1000", entry -> "HP:0.5Hz LP:30Hz", Entry::samples,
            entry -> "");
        int[] widths = {16, 80, 8, 8, 8, 8, 8, 80, 8, 32};
        IntStream.range(0, widths.length).forEach(field -> signals.forEach(entry ->
            header.append(String.format(Locale.ROOT, "%-" + widths[field] + "s", fields.get(field).apply(entry)))));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(header.toString().getBytes(StandardCharsets.ISO_8859_1));
        IntStream.range(0, records)
            .forEach(record -> signals.forEach(entry -> out.writeBytes(entry.record.apply(record))));
        return out.toByteArray();
    }

    private int width() {
        return bdf ? 3 : 2;
    }
}
