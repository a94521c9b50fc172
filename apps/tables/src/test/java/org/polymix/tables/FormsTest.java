package org.polymix.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One table, in the forms that people save it. */
class FormsTest {
    private static final String PLAIN = "team,points,share\nZürich,12,0.5\n\"Bern, West\",NA,-1.25\nGenève,7,\n";

    private static Table read(byte[] bytes, ReadOptions options) {
        return Table.read(new ByteArrayInputStream(bytes), "file", options);
    }

    private static Table read(String text) {
        return read(text.getBytes(StandardCharsets.UTF_8), ReadOptions.defaults());
    }

    private static void assertIsTheTable(Table table) {
        assertThat(table.columnNames()).containsExactly("team", "points", "share");
        assertThat(table.column("team").factor().levels()).containsExactly("Bern, West", "Genève", "Zürich");
        assertThat(table.numbers("points")).containsExactly(12, Double.NaN, 7);
        assertThat(table.numbers("share")).containsExactly(0.5, -1.25, Double.NaN);
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void anyEncodingCompressedOrNot(String encoding) throws IOException {
        assertIsTheTable(read(PLAIN.getBytes(encoding), ReadOptions.defaults()));
        assertIsTheTable(read(gzip(PLAIN.getBytes(encoding)), ReadOptions.defaults()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFF" + PLAIN,
                "Season 2020, final\n\n" + PLAIN,
                "Season,,\n,,\n" + PLAIN + ",,\n\n",
                "team;points;share\r\nZürich;12;0,5\r\nBern, West;#N/A;-1,25\r\nGenève;7;.",
                "sep=;\nteam;points;share\nZürich;12;0.5\nBern, West;N/A;-1.25\nGenève;7;NaN\n",
                "team\tpoints\tshare\r Zürich \t 12\t0,5\r\rBern, West\t\t\u22121,25\rGenève\t7\t\r",
                "\"\",team,points,share\n1,Zürich,12,\"0,5\"\n2,\"Bern, West\",NA,\"-1,25\"\n3,Genève,7,NA\n",
                "\"team\" \"points\" \"share\"\n"
                        + "\"1\" \"Zürich\" 12 0.5\n"
                        + "\"2\" \"Bern, West\" NA -1.25\n"
                        + "\"3\" \"Genève\" 7 NA\n"
            })
    void anyLayout(String text) {
        assertIsTheTable(read(text));
    }

    @Test
    void otherEncodingsAreNotMisreadInSilence() throws IOException {
        byte[] mixed = "a,b\n1,é\n2,\u00c3\u00a9\n".getBytes(StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> read(mixed, ReadOptions.defaults())).hasMessageContaining("mixes encodings");
        assertThat(read("a,b\n1,Москва\n".getBytes("windows-1251"), ReadOptions.defaults())
                        .warnings())
                .singleElement()
                .asString()
                .contains("{encoding");
        assertThat(read("a,b\n1,Conceição\n".getBytes("windows-1252"), ReadOptions.defaults())
                        .warnings())
                .isEmpty();
        assertIsTheTable(read(Normalizer.normalize(PLAIN, Normalizer.Form.NFD)));
    }

    @Test
    void aWorkbookGivesItsSheets() {
        Path file = Path.of("../tables/src/test/resources/two-sheets.xlsx");
        Table first = Table.read(file);
        assertIsTheTable(first);
        assertThat(first.place(0)).endsWith("line 4");
        assertThat(first.warnings()).singleElement().asString().contains("{sheet");
        assertThat(Table.read(file, ReadOptions.defaults().withSheet("Other")).numbers("b"))
                .containsExactly(2);
    }

    @Test
    void whatIsAmbiguousNamesItsFlag() {
        byte[] grouped = "a\tb\nx\t1,234\ny\t12\n".getBytes(StandardCharsets.UTF_8);
        assertThatThrownBy(() -> read(grouped, ReadOptions.defaults()).numbers("b"))
                .hasMessageContainingAll("line 2", "{decimal");
        assertThat(read(grouped, ReadOptions.defaults().withDecimalMark('.')).numbers("b"))
                .containsExactly(1234, 12);
        assertThat(read(grouped, ReadOptions.defaults().withDecimalMark(',')).numbers("b"))
                .containsExactly(1.234, 12);
        assertThatThrownBy(() -> read("a;b\n0,5;1.234\n1;12\n").numbers("b")).hasMessageContaining("{decimal");
        assertThatThrownBy(() -> read("a,b;c\nx,y;z\n")).hasMessageContaining("{separator");
        assertThatThrownBy(() -> read("y,g\n3,5,a\n2,5,b\n")).hasMessageContaining("more cells");
    }

    @Test
    void hugeCellsAndBombsAreRefusedAndSoIsACutFile() throws IOException {
        assertThatThrownBy(() -> read("a,b\n1," + "x".repeat(3_000_000))).hasMessageContaining("a million characters");
        byte[] bomb = gzip(("a,b\n" + "\n".repeat(40_000_000)).getBytes(StandardCharsets.UTF_8));
        assertThatThrownBy(() -> read(bomb, ReadOptions.defaults())).hasMessageContaining("expands to");
        byte[] whole = gzip(PLAIN.getBytes(StandardCharsets.UTF_8));
        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 12), ReadOptions.defaults()))
                .hasMessageContaining("cut short");
    }
}
