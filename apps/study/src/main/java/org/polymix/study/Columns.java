package org.polymix.study;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.polymix.tables.Table;

/** Builds a table column by column from a list of rows. */
final class Columns<T> {
    private final List<T> rows;
    private final Table.Builder table = Table.builder("study");

    Columns(List<T> rows) {
        this.rows = rows;
    }

    Columns<T> text(String name, Function<T, String> cell) {
        table.text(name, rows.stream().map(cell).toArray(String[]::new));
        return this;
    }

    Columns<T> numbers(String name, ToDoubleFunction<T> cell) {
        table.numbers(name, rows.stream().mapToDouble(cell).toArray());
        return this;
    }

    Table build() {
        return table.build();
    }
}
