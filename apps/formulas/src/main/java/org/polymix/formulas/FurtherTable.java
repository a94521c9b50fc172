package org.polymix.formulas;

import java.util.List;
import org.polymix.api.spi.RelationTable;
import org.polymix.files.Numbers;
import org.polymix.tables.Column;
import org.polymix.tables.Table;

/** A further table as a relation reads it. Where the data's labels are numbers, 007 and 7.0 are both 7 in it too. */
final class FurtherTable implements RelationTable {
    private final Table table;
    private final Column[] columns;
    private final boolean numeric;

    FurtherTable(Table table, boolean numeric) {
        this.table = table;
        this.numeric = numeric;
        columns = table.columnNames().stream().map(table::column).toArray(Column[]::new);
    }

    private String label(String text) {
        double number = numeric ? Numbers.parse(text) : Double.NaN;
        return Math.abs(number) < Numbers.EXACT_INTEGERS ? Numbers.format(number) : text;
    }

    @Override
    public String name() {
        return table.name();
    }

    @Override
    public List<String> header() {
        return table.columnNames().stream().map(this::label).toList();
    }

    @Override
    public int rows() {
        return table.rows();
    }

    @Override
    public String text(int row, int column) {
        return label(columns[column].text(row));
    }

    @Override
    public double number(int row, int column) {
        return columns[column].number(row);
    }

    @Override
    public String place(int row) {
        return table.place(row);
    }
}
