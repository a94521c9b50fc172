package org.polymix.tables.declared;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the source of a table, such as the program that evaluated a variable, says of a column.
 *
 * @param expression whether the column's name is an expression, such as {@code log(x)}, which needs no backquotes
 * @param levels a factor's levels, in order, or none
 * @param columns the table's columns that hold a matrix, or none. Their names begin with the variable's
 * @param contrasts the weights of the levels in each column of a factor's contrasts, by the column's suffix, or none
 *     for treatment contrasts
 * @param grid the variable as a function of other columns
 * @param optional whether a row stays if this grouping column is empty there, with no effect of that grouping
 * @param unordered whether the order of the levels is said not to rank them
 * @param text which cells of a column of numbers a workbook stores as text
 */
public record Declaration(
        boolean expression,
        List<String> levels,
        List<String> columns,
        Map<String, List<Double>> contrasts,
        Optional<Grid> grid,
        boolean optional,
        boolean unordered,
        TextCells text) {
    /** How many of a column's filled cells are stored as text. */
    public enum TextCells {
        NONE,
        SOME,
        ALL
    }

    /** Says only which numbers are stored as text. */
    public static Declaration storedAs(TextCells text) {
        return new Declaration(false, List.of(), List.of(), Map.of(), Optional.empty(), false, false, text);
    }
}
