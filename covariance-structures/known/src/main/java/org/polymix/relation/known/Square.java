package org.polymix.relation.known;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.polymix.api.spi.RelationTable;

/**
 * A matrix without the columns beside it, such as remarks.
 *
 * @param cells the whole table
 * @param kept its column of labels, followed by those of the matrix
 */
record Square(RelationTable cells, List<Integer> kept) implements RelationTable {
    /**
     * Finds the column whose cells are all in the header, and keeps those that they name. A table that has no such
     * column, or that names one of the data's levels in its header alone, stays as it is, to be refused.
     */
    static RelationTable of(RelationTable table, List<String> levels) {
        List<String> names = table.header().stream().map(LabelledMatrix::plain).toList();
        Set<String> header = Set.copyOf(names);
        Set<String> needed = Set.copyOf(levels);
        if (names.size() > table.rows() + 1) {
            for (int first = 0; first < names.size(); first++) {
                int column = first;
                Set<String> labels = IntStream.range(0, table.rows())
                        .mapToObj(row -> LabelledMatrix.plain(table.text(row, column)))
                        .takeWhile(header::contains)
                        .collect(Collectors.toSet());
                List<Integer> kept = new ArrayList<>(List.of(first));
                IntStream.range(0, names.size())
                        .filter(j -> j != column
                                && (labels.contains(names.get(j))
                                        || needed.contains(table.header().get(j))))
                        .forEach(kept::add);
                if (labels.size() > 1 && labels.size() == table.rows() && kept.size() == table.rows() + 1) {
                    return new Square(table, List.copyOf(kept));
                }
            }
        }
        return table;
    }

    /** Names the columns that were left out. */
    String note() {
        return "The columns of " + name() + " that have no row are not used: "
                + IntStream.range(0, cells.header().size())
                        .filter(column -> !kept.contains(column))
                        .mapToObj(cells.header()::get)
                        .collect(Collectors.joining("', '", "'", "'."));
    }

    @Override
    public String name() {
        return cells.name();
    }

    @Override
    public List<String> header() {
        return kept.stream().map(cells.header()::get).toList();
    }

    @Override
    public int rows() {
        return cells.rows();
    }

    @Override
    public String text(int row, int column) {
        return cells.text(row, kept.get(column));
    }

    @Override
    public double number(int row, int column) {
        return cells.number(row, kept.get(column));
    }

    @Override
    public String place(int row) {
        return cells.place(row);
    }
}
