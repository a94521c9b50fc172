package org.polymix.tables.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.tables.DateOrder;
import org.polymix.tables.Table;

/** The days are those of R's as.numeric(as.Date(...)): 31 March 2024 is 19813. */
class DatesTest {
    private static Table table(String... cells) {
        return Table.builder("t").text("d", cells).build();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        2024-03-31 | 19813
        2024/3/31 | 19813
        31/03/2024 | 19813
        3/31/24 | 19813
        31.3.2024 | 19813
        31-Mar-24 | 19813
        31MAR2024 | 19813
        Sunday, March 31st, 2024 | 19813
        31. März 2024 | 19813
        31 de marzo de 2024 | 19813
        Apr 2024 | 19814
        2024-03-31T06:00:00Z | 19813.25
        2024-03-31 08:00:00.000+02:00 | 19813.25
        3/31/2024 6:00 PM | 19813.75
        3/31/2024 12:00 AM | 19813
        31/12/1969 | -1
        """)
    void readsEachForm(String text, double day) {
        assertThat(Dates.of(table(text, ""), "d").days()).containsExactly(day, Double.NaN);
    }

    @Test
    void refusesAnAmbiguousOrderUntilItIsGiven() {
        Table table = table("01/01/2024", "01/04/2024");
        assertThatThrownBy(() -> Dates.of(table, "d").days())
                .hasMessageContainingAll("row 2", "{dates = day-first} or {dates = month-first}");
        assertThat(Dates.of(table.withDateOrder(DateOrder.DAY_FIRST).select(1), "d")
                        .days())
                .containsExactly(19814);
        assertThat(Dates.of(table, "d", Optional.of(DateOrder.MONTH_FIRST)).days())
                .containsExactly(19723, 19726);
    }

    @Test
    void learnsTheOrderFromOneCell() {
        Dates dates = Dates.of(table("01/04/2024", "31/03/2024"), "d");
        assertThat(dates.days()).containsExactly(19814, 19813);
        assertThat(dates.order()).contains(DateOrder.DAY_FIRST);
        assertThat(Dates.of(table("2024-04-01"), "d").order()).isEmpty();
    }

    @Test
    void doubtsAShortYearThatMayStandFirst() {
        Table table = table("24-03-17", "24-03-31");
        assertThatThrownBy(() -> Dates.of(table, "d").days()).hasMessageContaining("{dates = year-first}");
        assertThat(Dates.of(table.withDateOrder(DateOrder.YEAR_FIRST), "d").days())
                .containsExactly(19799, 19813);
    }

    @Test
    void namesTheCellThatIsNoDate() {
        assertThatThrownBy(() -> Dates.of(table("2024-01-30", "2024-02-30", "2024-03-30"), "d")
                        .days())
                .hasMessageContainingAll("row 2", "2024-02-30", "not a date");
        assertThatThrownBy(() -> Dates.of(table("3/31/2024").withDateOrder(DateOrder.DAY_FIRST), "d")
                        .days())
                .hasMessageContaining("{dates = month-first}");
        assertThat(Dates.of(table("V1", "12", "1.2.3", "week 2024"), "d").holdsDates())
                .isFalse();
    }
}
