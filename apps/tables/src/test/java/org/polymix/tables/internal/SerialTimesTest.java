package org.polymix.tables.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.tables.Table;

/** 31 March 2024 is day 19813, and has the serial number 45382, or 43920 in a workbook that counts from 1904. */
class SerialTimesTest {
    @ParameterizedTest
    @CsvSource({"45382, 45389", "43920, 43927"})
    void newDatesLieOnTheAxisOfAWorkbook(String first, String second) {
        Table table = Table.builder("new").text("t", "2024-04-02").build();
        assertThat(Timeline.extend(List.of(first, second), new double[] {19813, 19820}, table, "t"))
                .containsExactly(19815);
    }
}
