package org.polymix.api.spi;

import java.util.List;
import org.polymix.api.InvalidInputException;

/**
 * Cells as a {@link Relation} reads them. A label that is a number is spelt alike in the data and in a further table.
 */
public interface RelationTable {
    /** Returns the name of the file or the table. */
    String name();

    /** Returns the names of the columns. */
    List<String> header();

    /** Returns the number of rows. */
    int rows();

    /** Returns a cell's text, which is empty if it is missing. */
    String text(int row, int column);

    /** Returns a cell's number, or NaN if it has none. In the data's columns, a date is a number of days. */
    default double number(int row, int column) {
        try {
            return Double.parseDouble(text(row, column));
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    /** Says where a row came from, such as {@code pedigree.csv, line 12}. */
    default String place(int row) {
        return name() + ", row " + (row + 1);
    }

    /** Returns the exception that refuses a row. */
    default InvalidInputException refuse(int row, String reason) {
        return new InvalidInputException(place(row) + ": " + reason);
    }

    /** Returns a table of the given rows of text. */
    static RelationTable of(String name, List<String> header, List<List<String>> rows) {
        return new ListedTable(
                name, List.copyOf(header), rows.stream().map(List::copyOf).toList());
    }
}
