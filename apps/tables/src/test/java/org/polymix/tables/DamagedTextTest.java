package org.polymix.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.tables.internal.Lookalikes;

class DamagedTextTest {
    private static Table read(String text, ReadOptions options) {
        return Table.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "file", options);
    }

    private static Table read(String text) {
        return read(text, ReadOptions.defaults());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "y,g\n1,a\n2,\"b\n3,c\n",
                "y,g\n1,a\n2, \"b",
                "y;g\r\n1;a\r\n2;\"b\r\n3,5;c\r\n4;d\"\r\n5;e\r\n",
                "y,g\n1,a\n2,\"b\n3,c\n4,\"d\"\n5,e\n",
                "y,g\n1,a\n2,\"\n3,\"\n5,e\n",
                "g,y\na,1\n\"b,2\nc\",3\nd,4\n",
                "y,g,x\n1,a,1\n2,\"b,2\n3,c,3\"\n4,d,4\n"
            })
    void aStrayQuoteIsRefusedWhereItOpensAndRemovingItHelps(String text) {
        assertThatThrownBy(() -> read(text)).hasMessageContainingAll("file, line 3:", "quote");
        assertThat(read(text.replace("\"", "")).rows()).isEqualTo(text.lines().count() - 1);
    }

    @Test
    void aCellOfSeveralLinesIsKept() {
        Table table = read("y,address\n1,\"1 High St\nLeeds, UK\"\n2,\"said \"\"no\"\"\n\nthen left\"\n");
        assertThat(table.column("address").text(0)).isEqualTo("1 High St\nLeeds, UK");
        assertThat(table.numbers("y")).containsExactly(1, 2);
        assertThat(table.warnings()).isEmpty();
        assertThat(read("f,g\na,\"b\nc,d\"\ne,f\n").warnings())
                .singleElement()
                .asString()
                .contains("line 2");
    }

    @Test
    void spacesAroundQuotesAndQuotesInSkippedLinesDoNoHarm() {
        Table table = read("\"y\" ; \"g\"\t\n1; \"a;b\" \n2;5\" nail\n");
        assertThat(table.column("g").factor().levels()).containsExactly("5\" nail", "a;b");
        assertThat(read("\"Title\ny,g\n1,a\n", ReadOptions.defaults().withSkip(1))
                        .line(0))
                .isEqualTo(3);
        assertThatThrownBy(() -> read("y,g\n1,\"a\" b\n")).hasMessageContainingAll("line 2", "double each quote");
        assertThat(read("y,g\n1,\"\"\"a\"\" b\"\n").column("g").text(0)).isEqualTo("\"a\" b");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#REF!",
                "#DIV/0!",
                "#NAME?",
                "#SPILL!",
                "#WERT!",
                "#NV",
                "#¡VALOR!",
                "#N/D",
                "#ЗНАЧ!",
                "#Н/Д",
                "Err:502",
                "#####",
                "#Num!"
            })
    void anErrorIsMissing(String error) {
        Table table = read("y,g\n1,#1\n" + error + ",#FFF\n3," + error + "\n");
        assertThat(table.numbers("y")).containsExactly(1, Double.NaN, 3);
        assertThat(table.column("g").factor().levels()).containsExactly("#1", "#FFF");
        assertThat(table.warnings()).singleElement().asString().contains("2 cells", error, "line 3", "'y', 'g'");
    }

    @Test
    void theMinusSignIsAHyphenInNumbersOnly() {
        Table table = read("y,g\n−1.234,−1\n1e−2,b\n");
        assertThat(table.numbers("y")).containsExactly(-1.234, 0.01);
        assertThat(table.column("g").text(0)).isEqualTo("−1");
    }

    @Test
    void aFinalFullStopMakesALookalike() {
        assertThat(new Lookalikes().add(List.of("Ohio St", "Ohio St.")).warning())
                .isPresent();
        assertThat(new Lookalikes().add(List.of("a1.1", "a11")).warning()).isEmpty();
    }
}
