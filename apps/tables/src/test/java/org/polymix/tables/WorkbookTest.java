package org.polymix.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.polymix.tables.internal.Dates;

/** Each workbook is written out as XML. Its sheets have a column y, and a column g that is always filled. */
class WorkbookTest {
    private static final String SHEET = "<sheets><sheet name='Data' r:id='a'/></sheets>";
    private static final ReadOptions PLAIN = ReadOptions.defaults();

    private static String text(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static String cell(String attributes, String value) {
        return "<c " + attributes + "><v>" + value + "</v></c>";
    }

    private static String rows(String... cells) {
        return Arrays.stream(cells)
                .map(cell -> "<row>" + cell + text("a") + "</row>")
                .collect(Collectors.joining("", "<sheetData><row>" + text("y") + text("g") + "</row>", "</sheetData>"));
    }

    private static Table read(String book, ReadOptions options, String... sheets) throws IOException {
        Map<String, String> parts = new HashMap<>();
        parts.put("xl/workbook.xml", book);
        parts.put("xl/_rels/workbook.xml.rels", """
            <Relationship Id='a' Target='0.xml'/><Relationship Id='b' Target='/xl/1.xml'/>
            <Relationship Id='c' Type='/styles' Target='f.xml'/>
            <Relationship Id='d' Type='/sharedStrings' Target='../xl/s.xml'/>\
            """);
        parts.put("xl/f.xml", """
            <numFmt numFmtId='164' formatCode='[$-409]d\\-mmm'/><numFmt numFmtId='165' formatCode='[Red]0 "days"'/>
            <cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>
            <cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs>\
            """);
        parts.put("xl/s.xml", "<si><r><t>a_x0026_</t></r><r><t>b</t></r><rPh><t>sound</t></rPh></si>");
        parts.put("xl/_rels/1.xml.rels", "<Relationship Id='t' Type='/table' Target='t.xml'/>");
        parts.put("xl/t.xml", "<table ref='A1:B4' totalsRowCount='1'/>");
        for (int k = 0; k < sheets.length; k++) {
            parts.put("xl/" + k + ".xml", sheets[k]);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(("<part xmlns:r='r'>" + part.getValue() + "</part>").getBytes(StandardCharsets.UTF_8));
            }
        }
        return Table.read(new ByteArrayInputStream(bytes.toByteArray()), "book", options);
    }

    @Test
    void datesAreSerialNumbersThatKnowTheirDays() throws IOException {
        // 31 March 2024 is day 19813 in R, and 45382 or 43920 in a spreadsheet.
        String iso = cell("t='d'", "2024-04-01T12:00:00");
        Table usual = read(SHEET, PLAIN, rows(cell("s='1'", "45382"), iso, cell("s='2'", "1")));
        assertThat(usual.numbers("y")).containsExactly(45382, 45383.5, 1);
        assertThat(Dates.of(usual, "y").days()).containsExactly(19813, 19814.5, -25567);
        Table mac = read(
                "<workbookPr date1904='true'/>" + SHEET, PLAIN, rows(cell("s='2'", "43920"), iso, text("2024-04-03")));
        assertThat(mac.column("y").number(1)).isEqualTo(43921.5);
        assertThat(Dates.of(mac.select(2, 0), "y").days()).containsExactly(19816, 19813);
        assertThat(Dates.of(read(SHEET, PLAIN, rows(cell("s='3'", "45382"))), "y")
                        .holdsDates())
                .isFalse();
    }

    @Test
    void datesThatASpreadsheetMadeByMistakeAreNoticed() throws IOException {
        // 01/04/2024 was taken for 4 January.
        Table swapped = read(SHEET, PLAIN, rows(text("31/03/2024"), cell("s='1'", "45295")));
        assertThatThrownBy(() -> Dates.of(swapped, "y").days()).hasMessageContaining("swapped");
        assertThat(Dates.of(read(SHEET, PLAIN, rows(text("31/03/2024"), cell("s='1'", "45383"))), "y")
                        .days())
                .containsExactly(19813, 19814);
        assertThat(read(SHEET, PLAIN, rows(cell("", "1.25"), cell("s='1'", "45413")))
                        .warnings())
                .singleElement()
                .asString()
                .contains("line 3", "date");
    }

    @Test
    void storedNumbersAreNotReadAgain() throws IOException {
        ReadOptions comma = PLAIN.withDecimalMark(',');
        assertThat(read(SHEET, comma, rows(cell("", "1.234"), cell("", "2"))).numbers("y"))
                .containsExactly(1.234, 2);
        assertThat(read(SHEET, comma, rows(cell("", "1.234"), text("1.234"))).numbers("y"))
                .containsExactly(1.234, 1234);
        Table mixed = read(SHEET, PLAIN, rows(cell("", "1.234"), cell("", "0.5"), text("2,5")));
        assertThat(mixed.numbers("y")).containsExactly(1.234, 0.5, 2.5);
        assertThat(mixed.column("y").factor().levels()).containsExactly("0.5", "1.234", "2.5");
    }

    @Test
    void rowsOfTotalsAreNoData() throws IOException {
        Table declared =
                read("<sheet name='S' r:id='b'/>", PLAIN, "", rows(cell("", "1"), cell("", "2"), cell("", "3")));
        assertThat(declared.numbers("y")).containsExactly(1, 2);
        assertThat(declared.warnings()).isEmpty();
        for (String formula : List.of("SUM(A2:A3)", "SUBTOTAL(9,$A$2:$A$3)")) {
            Table summed = read(
                    SHEET,
                    PLAIN,
                    rows(
                            cell("", "1"),
                            cell("", "2"),
                            "<c><f>" + formula + "</f><v>3</v></c>",
                            "<c><f>SUM(C2:C3)</f><v>4</v></c>"));
            assertThat(summed.numbers("y")).containsExactly(1, 2, 4);
            assertThat(summed.warnings()).singleElement().asString().contains("line 4", "left out");
        }
    }

    @Test
    void hiddenSheetsAreReadOnlyOnRequest() throws IOException {
        for (String state : new String[] {"hidden", "veryHidden"}) {
            String book = "<sheet name='Old' state='" + state + "' r:id='a'/><sheet name='New' r:id='b'/>";
            String[] sheets = {rows(cell("", "1")), rows(cell("", "2"))};
            assertThat(read(book, PLAIN, sheets).numbers("y")).containsExactly(2);
            assertThat(read(book, PLAIN, sheets).warnings()).isEmpty();
            assertThat(read(book, PLAIN.withSheet("Old"), sheets).numbers("y")).containsExactly(1);
            assertThat(read(book, PLAIN.withSheet("1"), sheets).warnings())
                    .singleElement()
                    .asString()
                    .contains("'Old'");
        }
    }

    @Test
    void errorsAndFormulasWithoutValuesAreMissing() throws IOException {
        Table table = read(
                SHEET,
                PLAIN,
                rows(
                        "<c><f>1+1</f><v>2</v></c>",
                        "<c r='A3'><f>1+2</f><v/></c>",
                        "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>",
                        "<c t='str'><f>\"\"</f><v/></c>"));
        assertThat(table.numbers("y")).containsExactly(2, Double.NaN, Double.NaN, Double.NaN);
        assertThat(String.join("\n", table.warnings())).contains("#DIV/0! on line 4", "1 cell with a formula", "A3");
    }

    @Test
    void zerosThatStandForUncomputedFormulasAreRefused() throws IOException {
        String zero = "<c r='A2'><f>1+1</f><v>0</v></c>";
        String lazy = SHEET + "<calcPr fullCalcOnLoad='1'/>";
        assertThatThrownBy(() -> read(lazy, PLAIN, rows(zero)).numbers("y"))
                .hasMessageContainingAll("no stored value", "A2");
        assertThat(read(SHEET, PLAIN, rows(zero)).numbers("y")).containsExactly(0);
        assertThat(read(lazy, PLAIN, rows(zero, "<c><f>1</f><v>1</v></c>")).numbers("y"))
                .containsExactly(0, 1);
    }

    @Test
    void stringsAreDecodedAndWhatTheEyeSeesOtherwiseIsNamed() throws IOException {
        Table table = read(
                SHEET,
                PLAIN,
                rows(cell("t='s'", "0"), "<c/>", cell("t='b'", "1")).replace("<row><c/>", "<row hidden='1'><c/>")
                        + "<mergeCells><mergeCell ref='A2:A3'/></mergeCells>");
        assertThat(table.column("y").factor().levels()).containsExactly("a&b", "TRUE");
        assertThat(String.join("\n", table.warnings())).contains("filters out 1", "A2:A3");
    }
}
