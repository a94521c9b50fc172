package org.polymix.formulas.evaluation;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polymix.tables.Column;
import org.polymix.tables.internal.Dates;

/**
 * What an expression comes to: a value for each row, or a short vector such as {@code c(1, 2)}. Callers must not change
 * the arrays.
 *
 * @param kind what it holds
 * @param perRow whether it has an element for each row
 * @param columns its numbers: none for labels, several for a basis, and otherwise one
 * @param cells its labels, unless these are just its numbers
 * @param traits what else a term needs to know
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ExprValue(
        ValueKind kind,
        boolean perRow,
        double[][] columns,
        @Nullable Column cells,
        Traits traits) {
    /**
     * The attributes that a function can give its result.
     *
     * @param order the levels, used or not, if they have a stated order
     * @param contrast the coding of the levels, if it is not the default
     * @param suffixes how the names of a basis's columns end; empty if this is no basis
     * @param date whether the numbers count days since 1970
     */
    public record Traits(List<String> order, Optional<Contrast> contrast, List<String> suffixes, boolean date) {
        static final Traits NONE = new Traits(List.of(), Optional.empty(), List.of(), false);
    }

    static ExprValue of(ValueKind kind, boolean perRow, double... numbers) {
        return new ExprValue(kind, perRow, new double[][] {numbers}, null, Traits.NONE);
    }

    static ExprValue constant(double... numbers) {
        return of(ValueKind.NUMBER, false, numbers);
    }

    static ExprValue of(ValueKind kind, boolean perRow, Column labels) {
        return new ExprValue(kind, perRow, new double[0][], labels, Traits.NONE);
    }

    /** Returns the factor whose rows index these labels, or are -1. Equal labels merge. */
    static ExprValue factor(boolean perRow, int[] codes, List<String> labels) {
        @Nullable String[] texts = new String[codes.length];
        for (int row = 0; row < codes.length; row++) {
            texts[row] = codes[row] < 0 ? null : labels.get(codes[row]);
        }
        return of(ValueKind.LABEL, perRow, Column.ofText(texts))
                .ordered(labels.stream().distinct().toList());
    }

    /** Returns a basis whose columns are numbered from 1. */
    static ExprValue basis(double[][] columns) {
        return basis(
                columns,
                IntStream.rangeClosed(1, columns.length)
                        .mapToObj(Integer::toString)
                        .toList());
    }

    static ExprValue basis(double[][] columns, List<String> suffixes) {
        return new ExprValue(
                ValueKind.NUMBER, true, columns, null, new Traits(List.of(), Optional.empty(), suffixes, false));
    }

    ExprValue ordered(List<String> order) {
        return new ExprValue(kind, perRow, columns, cells, new Traits(order, traits.contrast, List.of(), traits.date));
    }

    ExprValue coded(Optional<Contrast> contrast) {
        return new ExprValue(kind, perRow, columns, cells, new Traits(traits.order, contrast, List.of(), traits.date));
    }

    ExprValue dated(boolean date) {
        return new ExprValue(kind, perRow, columns, cells, new Traits(List.of(), Optional.empty(), List.of(), date));
    }

    public int size() {
        return cells == null ? columns[0].length : cells.size();
    }

    /** Tells whether this has labels, and no numbers that stand for them. */
    public boolean isText() {
        return columns.length == 0;
    }

    public double[] numbers() {
        return columns[0];
    }

    /** Returns an element. A single value stands for every row. */
    public double at(int row) {
        return columns[0][columns[0].length == 1 ? 0 : row];
    }

    /** Tells whether an element is R's NA, which a number that arithmetic left undefined is not. */
    public boolean isMissing(int row) {
        int index = size() == 1 ? 0 : row;
        return cells == null ? Operations.isMissing(columns[0][index]) : cells.isMissing(index);
    }

    public Column labels() {
        if (cells != null) {
            return cells;
        }
        if (kind != ValueKind.LOGICAL && !traits.date) {
            return Column.ofNumbers(numbers());
        }
        @Nullable String[] labels = new String[size()];
        for (int row = 0; row < labels.length; row++) {
            if (Double.isFinite(at(row))) {
                String truth = at(row) == 0 ? "FALSE" : "TRUE";
                labels[row] = traits.date ? Dates.format(at(row)) : truth;
            }
        }
        return Column.ofText(labels);
    }

    /** Returns each element's label, which is empty if it is missing. */
    public List<String> texts() {
        Column labels = labels();
        return IntStream.range(0, size()).mapToObj(labels::text).toList();
    }

    /** Returns the levels in the stated order, or else sorted. */
    public List<String> levels() {
        return traits.order.isEmpty() ? labels().factor().levels() : traits.order;
    }

    /** Returns each element's index into some levels, or -1. */
    public int[] codesIn(List<String> levels) {
        return Labels.of(labels()).codesIn(levels);
    }
}
