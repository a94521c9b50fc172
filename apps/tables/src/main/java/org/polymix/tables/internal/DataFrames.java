package org.polymix.tables.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polymix.tables.Column;
import org.polymix.tables.Table;

/** Turns the rows of results into a table, which is written as CSV or sent to R and Python. */
public final class DataFrames {
    private DataFrames() {}

    /** Returns a table with a column for each key. One that holds a map gives a column for each of its entries. */
    public static Table of(String name, List<Map<String, Object>> records) {
        Map<String, @Nullable Object[]> columns = new LinkedHashMap<>();
        for (int row = 0; row < records.size(); row++) {
            for (Map.Entry<String, Object> cell : flat(records.get(row)).entrySet()) {
                columns.computeIfAbsent(cell.getKey(), key -> new Object[records.size()])[row] = cell.getValue();
            }
        }
        Table.Builder table = Table.builder(name);
        columns.forEach((key, cells) -> table.column(key, column(cells)));
        return table.build();
    }

    private static Map<String, Object> flat(Map<String, Object> record) {
        Map<String, Object> flat = new LinkedHashMap<>();
        record.forEach((key, value) -> {
            if (value instanceof Map<?, ?> parts) {
                parts.forEach((part, cell) -> flat.put(key + "." + part, cell));
            } else {
                flat.put(key, value);
            }
        });
        return flat;
    }

    private static Column column(@Nullable Object[] cells) {
        if (Stream.of(cells).allMatch(cell -> cell == null || cell instanceof Number)) {
            return Column.ofNumbers(Stream.of(cells)
                    .mapToDouble(cell -> cell instanceof Number number ? number.doubleValue() : Double.NaN)
                    .toArray());
        }
        return Column.ofText(
                Stream.of(cells).map(cell -> Objects.toString(cell, "")).toArray(String[]::new));
    }
}
