package org.polymix.formulas.coding;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.spi.RelationTable;
import org.polymix.files.Numbers;
import org.polymix.tables.Column;
import org.polymix.tables.Table;
import org.polymix.tables.internal.NumberLabels;

/** A further table as a relation reads it. Where the data's labels are numbers, 007 and 7.0 are both 7 in it too. */
final class FurtherTable implements RelationTable {
    /** The labels of a wider table, which is a matrix, are among its first columns. */
    private static final int MOST_SEARCHED = 20;

    private final Table table;
    private final Column[] columns;
    private final boolean numeric;
    private final List<String> levels;

    /** Whether numbers keep their spelling, as those of the data do. */
    private final boolean spelt;

    private final Map<Integer, Column> labels = new ConcurrentHashMap<>();

    /** Takes the data's levels, and whether they are plain numbers. */
    FurtherTable(Table table, List<String> levels, boolean numeric, boolean legacy) {
        this.table = table;
        this.levels = levels;
        this.numeric = numeric;
        columns = table.columnNames().stream().map(table::column).toArray(Column[]::new);
        spelt = !numeric
                && !legacy
                && (NumberLabels.hasUnusualNumber(levels)
                        || twins(table, Column.ofText(levels.toArray(String[]::new)))
                                .isPresent());
    }

    /** Returns two labels that are equal as numbers, within a column that holds at least half of the data's numbers. */
    static Optional<String> twins(Table table, Column data) {
        Set<Double> wanted = numbers(data).collect(Collectors.toSet());
        return table.columnNames().stream()
                .limit(wanted.isEmpty() ? 0 : MOST_SEARCHED)
                .map(table::column)
                .flatMap(column -> new NumberLabels(List.of(column))
                                .twins()
                                .filter(pair -> 2
                                                * numbers(column)
                                                        .filter(wanted::contains)
                                                        .distinct()
                                                        .count()
                                        >= wanted.size())
                                .stream())
                .findFirst();
    }

    private static Stream<Double> numbers(Column column) {
        return IntStream.range(0, column.size())
                .mapToDouble(column::number)
                .filter(Double::isFinite)
                .boxed();
    }

    private Column asWritten(int column) {
        Column written = NumberLabels.spelt(columns[column]);
        boolean padded = NumberLabels.isPadded(written.factor().levels()) && NumberLabels.hasWholeNumber(levels);
        return padded ? columns[column] : written;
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
        return spelt ? labels.computeIfAbsent(column, this::asWritten).text(row) : label(columns[column].text(row));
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
