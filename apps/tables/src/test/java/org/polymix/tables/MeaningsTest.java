package org.polymix.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that are no tables, rows that are no data, and numbers that are labels. */
class MeaningsTest {
    private static Table read(String text) {
        return Table.read(
                new ByteArrayInputStream(text.getBytes(StandardCharsets.ISO_8859_1)), "t", ReadOptions.defaults());
    }

    @ParameterizedTest
    @CsvSource({
        "504152311504, Parquet",
        "4152524f57310000, Feather",
        "4645413100000000, Feather",
        "ffffffffd8000000, Arrow",
        "24464c3240282329, SPSS",
        "24464c3340282329, SPSS",
        "720201000500, Stata",
        "3c73746174615f6474613e, Stata",
        "000000000000000000000000c2ea8160, SAS",
        "484541444552205245434f52442a2a2a2a2a2a2a4c4942, SAS transport",
        "580a00000003, RDS",
        "524458330a, RData",
        "800595, pickle",
        "d0cf11e0a1b1, .xls",
        "894844460d0a, HDF5"
    })
    void anotherFormatIsNamed(String head, String format) {
        String bytes = new String(HexFormat.of().parseHex(head), StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> read(bytes)).hasMessageContainingAll(format, "CSV");
    }

    @Test
    void anotherArchiveIsNamed() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("content.xml"));
        }
        assertThatThrownBy(() -> read(bytes.toString(StandardCharsets.ISO_8859_1)))
                .hasMessageContainingAll(".ods", "CSV");
    }

    @ParameterizedTest
    @ValueSource(strings = {"PAR1", "FEA1", "ARROW1", "ORC", "X", "A"})
    void aHeaderMayBeginAsAFormatDoes(String name) {
        assertThat(read(name + "\n2\n3\n").numbers(name)).containsExactly(2, 3);
    }

    @ParameterizedTest
    @CsvSource({
        "'Total:,9', line 8",
        "',21', sum",
        "'Mean,3.5\nSD,1.9', Mean",
        "'a,20',",
        "'b Total,12\nc,1\nc,2\nc,3\nc,4', line 8",
        "'Total,99\nc,1\nc,2\nc,3\nc,4', line 8",
        "'total,2\na,1\nb,1\ntotal,3',"
    })
    void aRowThatLooksLikeATotalIsWarnedOf(String last, String sign) {
        List<String> warnings =
                read("g,y\na,1\nb,2\na,3\nb,4\na,5\nb,6\n" + last + "\n").warnings();
        assertThat(warnings).hasSize(sign == null ? 0 : 1).allMatch(text -> text.contains(sign));
    }

    @Test
    void aMatrixKeepsRowLabelsThatItsHeaderDoesNotImply() {
        assertThat(read(",a,b\nb,0.5,2\na,1,0.5\n").columnNames()).containsExactly("(row label)", "a", "b");
        assertThat(read(",a,b\na,1,0.5\nb,0.5,2\n").columnNames()).containsExactly("a", "b");
        assertThat(read(",a,b\n2,1,0.5\n1,0.5,2\n").columnNames()).containsExactly("a", "b");
    }

    @Test
    void numbersRememberHowTheyWereWritten() {
        List<String> cells = List.of("1.1", "1.10", "", "1e3", "1000", "+5", ".5", "-0.50", "5.", "-7");
        Table table = read("x,y\n" + String.join(",1.5\n", cells) + ",1.5\n");
        Column written = table.column("x").asWritten().orElseThrow();
        assertThat(IntStream.range(0, cells.size()).mapToObj(written::text)).containsExactlyElementsOf(cells);
        assertThat(table.select(7, 1, 1)
                        .column("x")
                        .asWritten()
                        .orElseThrow()
                        .factor()
                        .levels())
                .containsExactly("-0.50", "1.10");
        assertThat(table.column("x").text(1)).isEqualTo("1.1");
        assertThat(table.column("y").asWritten()).isEmpty();
    }
}
