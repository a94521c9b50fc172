package org.polymix.tables.declared;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the program that evaluated a variable says of it.
 *
 * @param expression whether the column's name is an expression, such as {@code log(x)}, which needs no backquotes
 * @param levels a factor's levels, in order, or none
 * @param columns the table's columns that hold a matrix, or none. Their names begin with the variable's
 * @param contrasts the weights of the levels in each column of a factor's contrasts, by the column's suffix, or none
 *     for treatment contrasts
 * @param grid the variable as a function of other columns
 * @param optional whether a row stays if this grouping column is empty there, with no effect of that grouping
 */
public record Declaration(
        boolean expression,
        List<String> levels,
        List<String> columns,
        Map<String, List<Double>> contrasts,
        Optional<Grid> grid,
        boolean optional) {}
