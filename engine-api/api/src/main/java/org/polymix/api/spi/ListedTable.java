package org.polymix.api.spi;

import java.util.List;

/** A table whose cells are at hand. */
record ListedTable(String name, List<String> header, List<List<String>> cells) implements RelationTable {
    @Override
    public int rows() {
        return cells.size();
    }

    @Override
    public String text(int row, int column) {
        return cells.get(row).get(column);
    }
}
