package org.polymix.formulas.evaluation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.polymix.api.InvalidInputException;
import org.polymix.files.Numbers;
import org.polymix.formulas.syntax.Expr;
import org.polymix.tables.Column;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Lookalikes;

/**
 * The values of expressions on the rows that a response uses, which it numbers from 0. They are computed once and
 * shared, so callers must not change the arrays. Not for several threads.
 */
public final class ModelFrame {
    private final ExprEvaluator evaluator;
    private final Table table;
    private final int[] rows;
    private final Map<String, double[][]> numbers = new HashMap<>();
    private final Map<String, Labels> labels = new HashMap<>();

    public ModelFrame(ExprEvaluator evaluator, int[] rows) {
        this.evaluator = evaluator;
        this.table = evaluator.cells().table();
        this.rows = rows;
    }

    public int size() {
        return rows.length;
    }

    /** Returns the rows' indices in the table. */
    public int[] rows() {
        return rows;
    }

    public Table table() {
        return table;
    }

    public ExprEvaluator evaluator() {
        return evaluator;
    }

    /** Returns the kind of a variable of the model, refusing a column that is text only by a slip. */
    public ValueKind checkedKind(Expr expr) {
        if (ExprEvaluator.core(expr) instanceof Expr.Name name && !evaluator.isConstant(name.name())) {
            evaluator.cells().refuseMistypedNumbers(name.name());
        }
        return evaluator.kind(expr);
    }

    /** Returns the finite columns of a numeric variable. */
    public double[][] columns(Expr expr) {
        return numbers.computeIfAbsent(expr.text(), key -> {
            double[][] columns = evaluator.columns(expr);
            for (int k = 0; k < columns.length; k++) {
                columns[k] = finite(expr, select(columns[k]));
            }
            return columns;
        });
    }

    /** Returns a finite number for each row. */
    public double[] numbers(Expr expr) {
        return finite(expr, numbersOrMissing(expr));
    }

    public double[] numbersOrMissing(Expr expr) {
        return select(evaluator.numbers(expr));
    }

    /** Returns the order of levels that was declared for a variable, or that its function states. */
    public Optional<List<String>> order(Expr expr) {
        return evaluator.order(expr);
    }

    /** Returns a variable as a factor that every row has a level of. */
    public Labels labels(Expr expr) {
        return labels(expr, false, false);
    }

    /**
     * Returns a variable as a factor without unused levels.
     *
     * @param optional whether a row may have no level
     * @param asWritten whether numbers keep their spelling, as they must to be pooled with text
     */
    public Labels labels(Expr expr, boolean optional, boolean asWritten) {
        Labels found =
                labels.computeIfAbsent(asWritten + ExprEvaluator.core(expr).text(), key -> {
                    Column column = evaluator.labels(expr).select(rows);
                    Labels sorted = Labels.of(asWritten ? column.asText() : column);
                    return order(expr)
                            .map(order -> reorder(expr, sorted, order))
                            .orElse(sorted);
                });
        for (int row = 0; row < rows.length && !optional; row++) {
            if (found.code(row) < 0) {
                throw undefined(expr, row, "undefined");
            }
        }
        return found;
    }

    /** Returns the same rows with a variable's levels in another order. */
    public ModelFrame withOrder(Expr expr, List<String> levels) {
        ModelFrame other = new ModelFrame(evaluator, rows);
        other.labels.put(false + ExprEvaluator.core(expr).text(), new Labels(levels, codes(expr, levels), false));
        return other;
    }

    /** Returns each row's index into the given levels, refusing a label that is not among them. */
    public int[] codes(Expr expr, List<String> levels) {
        return codes(expr, labels(expr), levels);
    }

    public InvalidInputException refuse(int row, String reason) {
        return new InvalidInputException(table.place(rows[row]) + ": " + reason);
    }

    /** Returns the exception for an expression that has no usable value in a row. */
    public InvalidInputException undefined(Expr expr, int row, String state) {
        String cells = expr.names().stream()
                .filter(name ->
                        !evaluator.isConstant(name) && Evaluated.columns(expr).isEmpty())
                .map(name -> name + " is " + describe(evaluator.cells().column(name), rows[row]))
                .collect(Collectors.joining(" and "));
        return refuse(
                row,
                Evaluated.label(expr) + " is " + state + (cells.isEmpty() ? "" : ", where " + cells)
                        + ". Change the term, or correct or remove the row.");
    }

    private static String describe(Column column, int row) {
        return column.isMissing(row) ? "missing" : column.text(row);
    }

    private int[] codes(Expr expr, Labels found, List<String> levels) {
        int[] codes = found.codesIn(levels);
        for (int row = 0; row < codes.length; row++) {
            if (codes[row] < 0 && found.code(row) >= 0) {
                throw refuse(
                        row,
                        "the value '" + found.levels().get(found.code(row)) + "' of '"
                                + ExprEvaluator.core(expr).title() + "' is not among its levels: "
                                + Labels.listed(levels));
            }
        }
        return codes;
    }

    private Labels reorder(Expr expr, Labels sorted, List<String> order) {
        boolean[] used = new boolean[order.size()];
        for (int code : codes(expr, sorted, order)) {
            if (code >= 0) {
                used[code] = true;
            }
        }
        List<String> levels = new ArrayList<>();
        for (int k = 0; k < used.length; k++) {
            if (used[k]) {
                levels.add(order.get(k));
            }
        }
        return new Labels(List.copyOf(levels), sorted.codesIn(levels), false);
    }

    private double[] select(double[] values) {
        double[] kept = new double[rows.length];
        for (int row = 0; row < kept.length; row++) {
            kept[row] = values[rows[row]];
        }
        return kept;
    }

    private double[] finite(Expr expr, double[] values) {
        for (int row = 0; row < values.length; row++) {
            if (!Double.isFinite(values[row])) {
                throw undefined(expr, row, Double.isNaN(values[row]) ? "undefined" : Numbers.format(values[row]));
            }
        }
        return values;
    }

    /** Shows it the labels of each factor that was used. */
    public void showLabels(Lookalikes lookalikes) {
        labels.values().stream().filter(found -> !found.isNumeric()).forEach(found -> lookalikes.add(found.levels()));
    }
}
