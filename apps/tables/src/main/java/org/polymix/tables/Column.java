package org.polymix.tables;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The cells of one column: numbers, or labels. Any cell may be missing. Immutable. */
public abstract sealed class Column permits DateColumn, NumberColumn, TextColumn {
    Column() {}

    /** Returns a column of numbers. NaN is missing. */
    public static Column ofNumbers(double... values) {
        return new NumberColumn(values.clone());
    }

    /** Returns a column of labels, which stay labels even if they look like numbers. Null or empty is missing. */
    public static Column ofText(@Nullable String... labels) {
        Dictionary dictionary = new Dictionary();
        int[] codes = new int[labels.length];
        for (int row = 0; row < codes.length; row++) {
            String label = labels[row];
            codes[row] = label == null || label.isEmpty() ? -1 : dictionary.code(label);
        }
        return new TextColumn(codes, dictionary.labels(), false);
    }

    /** Returns the number of cells. */
    public abstract int size();

    /** Tells whether this is a column of numbers. One from a file is, if every cell is a number or missing. */
    public abstract boolean isNumeric();

    /** Tells whether a cell is missing. */
    public abstract boolean isMissing(int row);

    /** Returns the number that a cell holds or spells, or NaN if it is missing or is other text. */
    public abstract double number(int row);

    /**
     * Returns the days since 1970-01-01 of a cell in a workbook's column of dates, whose {@link #number} is its serial
     * number. Any other cell gives NaN.
     */
    public double day(int row) {
        return Double.NaN;
    }

    /** Returns a cell's text, which is empty if it is missing. Leading zeros and long identifiers are kept. */
    public abstract String text(int row);

    /** Returns the distinct values in order, with each row's. In a column of numbers, 007 and 7.0 are both 7. */
    public abstract Factor factor();

    /** Returns this column as labels, in which 007 is not 7. */
    public abstract Column asText();

    /**
     * Returns this column as labels in which every number is spelt as it was written, so that 1.10 is not 1.1 either.
     * It returns nothing if all numbers are in their plainest form.
     */
    public Optional<Column> asWritten() {
        return Optional.empty();
    }

    /** Returns the given rows, counted from 0, in the given order. */
    public abstract Column select(int... rows);
}
