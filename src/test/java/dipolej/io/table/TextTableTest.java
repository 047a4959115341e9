package dipolej.io.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dipolej.model.Table;
import dipolej.run.DipoleJException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextTableTest {
    @TempDir
    Path folder;

    @Test
    void writesFormulasAsTextAndNumbersPlainly() throws IOException {
        StringBuilder out = new StringBuilder();
        TableWriter.write(Table.of("t", List.of("=SUM(A1)", "a]b")).text("name", name -> name)
                .number("a", name -> -1000 * 0.007).number("b", name -> name.length() == 3 ? Double.NaN : 1.5e-12)
                .build(), out);
        assertEquals("name\ta\tb\n'=SUM(A1)\t-7\t1.5E-12\na]b\t-7\tNaN\n", out.toString());
    }

    @Property(seed = "1", tries = 200)
    void textReadsBackUnchanged(@ForAll @Size(min = 1, max = 4) List<@StringLength(max = 6)
            @Chars({'=', '\'', '"', '\t', '\n', ' ', '#', '-', ',', ';', '1', 'a', 'é'}) String> cells)
            throws IOException {
        List<String> names = cells.stream().map(String::strip).toList();
        Path file = Files.createTempFile("table", ".tsv");
        try {
            TableWriter.write(Table.of("t", names).text("name", name -> name).number("n", name -> 0.5).build(), file);
            assertEquals(names, TextTable.read(file, "name").rows().stream().map(row -> row.text(0)).toList());
        } finally {
            Files.delete(file);
        }
    }

    @Test
    void keepsSpacesInAColumnOfPaths() throws IOException {
        Path file = Files.writeString(folder.resolve("jobs.txt"), "Recording\nmy file 1.edf\nmy file 2.edf\n");
        assertEquals("my file 2.edf", TextTable.read(file, "recording").rows().get(1).text(0));
        Files.writeString(file, "recording,bads\nrun 1 a.edf,\"Fp1,Fp2\"\nrun 2 a.edf\n");
        assertEquals("Fp1,Fp2", TextTable.read(file, "recording").rows().get(0).text(1));
    }

    @Test
    void readsWesternLettersAndRefusesToGuessOthers() throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), "name,n\nFrédéric µ,1", Charset.forName("windows-1252"));
        assertEquals("Frédéric µ", TextTable.read(file, "name").rows().get(0).text(0));
        Files.writeString(file, "name,n\nПример,1", Charset.forName("windows-1251"));
        Row row = TextTable.read(file, "name").rows().get(0);
        assertEquals(1, row.number(1));
        assertTrue(assertThrows(DipoleJException.class, () -> row.text(0)).getMessage().contains("UTF-8"));
    }
}
