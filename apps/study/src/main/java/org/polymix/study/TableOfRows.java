package org.polymix.study;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.polymix.tables.Table;

/** Builds a table column by column from a list of rows. */
final class TableOfRows<T> {
    private final List<T> rows;
    private final Table.Builder table = Table.builder("study");

    TableOfRows(List<T> rows) {
        this.rows = rows;
    }

    TableOfRows<T> text(String name, Function<T, String> cell) {
        table.text(name, rows.stream().map(cell).toArray(String[]::new));
        return this;
    }

    TableOfRows<T> numbers(String name, ToDoubleFunction<T> cell) {
        table.numbers(name, rows.stream().mapToDouble(cell).toArray());
        return this;
    }

    Table build() {
        return table.build();
    }
}
