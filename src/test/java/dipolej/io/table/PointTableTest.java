package dipolej.io.table;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dipolej.model.SourceSpace;
import dipolej.model.Vec3;
import dipolej.run.DipoleJException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointTableTest {
    private static final String CLEAN = "x_mm,y_mm,z_mm\n-29.5,83,7.25\n0.5,-9,100\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {
        CLEAN,
        "\uFEFFx_mm\ty_mm\tz_mm\r\n-29.5\t83\t7.25\r\n0.5\t-9\t100",
        "x_mm;y_mm;z_mm\r-29,5;83;7,250\r0,5;-9;100\r;;\r",
        "sep=;\nMy three points;;\n\nX (mm);Y (mm);Z (mm);\n-29,5;83;7,25;\n\n0,5;-9;100;\n",
        "Subject:,s01\nDate:,2020-01-02\nZ_MM , note, y_mm, x_mm\n7.25, \"a, b\", 83, -29.5\n1e2,,-9,.5\n",
        "x_mm,y_mm,z_mm\n\"-29,5\",83,\"7,25\"\n\"0,5\",-9,100\n",
        "# x_mm y_mm z_mm\n  -29.5   83\t7.25\n# moved\n    0.5   -9 100\n",
        "x y z\n-29,5 83 7,25\n0,5 -9 100\n",
        "-0.0295 0.083 0.00725\n0.0005 -0.009 0.1\n",
        "-29.5, 83, 7.25\n0.5, -9, 100\n",
        "name,x,y,z\n,cm,cm,cm\na,-2.95,8.3,0.725\nb,0.05,-0.9,10\nTotal,-2.9,7.4,10.725\n",
        "```csv\nx_mm,y_mm,z_mm\n\u221229.5,\uFF18\uFF13,7.25\u00A0\n0.5,-9,100\n```\n"})
    void readsATableHoweverItWasSaved(String text) throws IOException {
        assertCleanPoints(read(text, UTF_8));
    }

    @Test
    void readsEveryEncoding() throws IOException {
        assertCleanPoints(read(CLEAN, UTF_16));
        assertCleanPoints(read(CLEAN, UTF_16LE));
        assertCleanPoints(read("\uFEFF" + CLEAN, UTF_16LE));
        assertCleanPoints(read("Точки\n" + CLEAN, Charset.forName("windows-1251")));
    }

    @Test
    void readsNormals() throws IOException {
        assertEquals(List.of(new Vec3(0, 0, -1)),
                read("x_mm y_mm z_mm nx ny nz\n1 2 3 0 0 -2", UTF_8).normals().orElseThrow());
    }

    @Test
    void namesTheLineAndTheCause() {
        assertRefused("x_mm\ty_mm\tz_mm\n\n1,234\t2.5\t3\n", "Line 3 of points.csv has \"1,234\"", "thousands");
        assertRefused("x_mm;y_mm;z_mm\n1.234;2,5;3\n", "Line 2", "thousands");
        assertRefused("x_mm,y_mm,z_mm\n1,5,2,5,3,5\n", "Line 2", "decimal commas");
        assertRefused("x_mm,y_mm,z_mm\n1,NaN,3\n", "Line 2", "column 2");
        assertRefused("x_mm,y_mm,z_mm\n1,2,3\n1,2d,3\n", "Line 3", "2d");
        assertRefused("x_mm,y_mm,z_mm\n1,2,3\n\"1,2,3\n", "Line 3", "quotation mark");
        assertRefused("x_mm,y_mm\n1,2\n", "Line 1", "z_mm");
        assertRefused("x_mm,y_mm,z_mm,X_MM\n1,2,3,4\n", "Line 1", "2 columns named x_mm");
        assertRefused("x_mm,y_mm,z_mm\n", "Line 1", "no rows");
        assertRefused("x,y,z\n1,2,8\n", "points.csv", "cm or mm");
        assertRefused(" \n", "points.csv", "empty");
        assertRefused("PK\3\4", "points.csv", "not a text table");
    }

    private void assertRefused(String text, String place, String cause) {
        String message = assertThrows(DipoleJException.class, () -> read(text, UTF_8)).getMessage();
        assertTrue(message.contains(place) && message.contains(cause), message);
    }

    private static void assertCleanPoints(SourceSpace points) {
        assertEquals(2, points.size());
        assertEquals(0, points.position(0).distance(Vec3.ofMillimetres(-29.5, 83, 7.25)), 1e-12);
        assertEquals(0, points.position(1).distance(Vec3.ofMillimetres(0.5, -9, 100)), 1e-12);
    }

    private SourceSpace read(String text, Charset charset) throws IOException {
        return PointTable.read(Files.writeString(folder.resolve("points.csv"), text, charset));
    }
}
