package org.polymix.formulas.evaluation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.polymix.api.InvalidInputException;
import org.polymix.api.internal.Cancellation;
import org.polymix.formulas.syntax.Arguments;
import org.polymix.formulas.syntax.Expr;
import org.polymix.tables.Column;
import org.polymix.tables.Table;

/**
 * Evaluates expressions on every row of a table, as R does before it leaves rows out. What the given conversions do
 * not settle is learnt from the table.
 */
public final class ExprEvaluator {
    private static final Set<String> CONSTANTS = Set.of("pi", "Inf", "NA", "TRUE", "FALSE", "T", "F");
    private static final Set<String> CASTS = Set.of("factor", "as.factor", "ordered", "as.ordered");

    private final TableCells cells;
    private final ColumnDays days;
    private final boolean fitted;
    private final Map<String, List<Double>> constants;
    private final Map<String, List<String>> levels;
    private final Map<String, ExprValue> values = new HashMap<>();

    public ExprEvaluator(Table table, Conversions known) {
        cells = new TableCells(table, known);
        fitted = known.fitted();
        constants = new HashMap<>(known.constants());
        levels = new HashMap<>(fitted ? known.levels() : Map.of());
        days = new ColumnDays(cells, fitted, constants, levels);
    }

    public TableCells cells() {
        return cells;
    }

    /** Returns what was given and what has been learnt so far. */
    public Conversions conversions() {
        return new Conversions(cells.learntKinds(), constants, levels, true, cells.isLegacy());
    }

    /** Tells whether the rows are new ones, which need not have every level. */
    boolean isFitted() {
        return fitted;
    }

    /** Returns the numbers that were learnt, by the text of their call, for a function to add to. */
    public Map<String, List<Double>> constants() {
        return constants;
    }

    /** Returns the labels that were learnt, by the text of their call, for a function to add to. */
    public Map<String, List<String>> levels() {
        return levels;
    }

    /** Tells whether a name stands for a value. A column of the same name comes first. */
    public boolean isConstant(String name) {
        return CONSTANTS.contains(name)
                && !cells.table().has(name)
                && !cells.kinds().containsKey(name);
    }

    /** Returns the expression inside any parentheses and calls of {@code I}. */
    public static Expr core(Expr expr) {
        List<Expr> evaluated = Evaluated.columns(expr);
        if (evaluated.size() == 1) {
            return evaluated.get(0);
        }
        return expr.bare() instanceof Expr.Call call && call.is("I") ? core(Arguments.only(call)) : expr.bare();
    }

    /** Returns the expression whose values are the labels: x for {@code factor(x)}. */
    public static Expr source(Expr expr) {
        return core(expr) instanceof Expr.Call call
                        && CASTS.contains(call.name())
                        && call.arguments().size() == 1
                ? source(Arguments.only(call))
                : core(expr);
    }

    /** Returns the name of the column that an expression is, if it is just that. */
    public Optional<String> column(Expr expr) {
        return core(expr) instanceof Expr.Name name && !isConstant(name.name())
                ? Optional.of(name.name())
                : Optional.empty();
    }

    public ValueKind kind(Expr expr) {
        Optional<String> column = column(expr);
        return column.isPresent() ? cells.kind(column.get()) : value(expr).kind();
    }

    public ExprValue.Traits traits(Expr expr) {
        return column(expr).isPresent() ? ExprValue.Traits.NONE : value(expr).traits();
    }

    /** Returns the order of a variable's levels, if one was declared for its column or stated by a function. */
    public Optional<List<String>> order(Expr expr) {
        Optional<String> column = column(source(expr));
        List<String> order =
                column.isPresent() ? cells.order(column.get()) : traits(expr).order();
        return fitted || order.isEmpty() ? Optional.empty() : Optional.of(order);
    }

    /** Returns the columns of a numeric variable: several for a basis, otherwise one. */
    public double[][] columns(Expr expr) {
        return traits(expr).suffixes().isEmpty()
                ? new double[][] {numbers(expr)}
                : value(expr).columns().clone();
    }

    /** Returns a number for each row, which is NaN where it is missing or undefined. Callers must not change it. */
    public double[] numbers(Expr expr) {
        // Outside any function, a workbook's date is its serial number.
        return column(expr).map(cells::numbers).orElseGet(() -> argument(expr));
    }

    /** Returns the days since 1970 of an expression that is a column of dates. */
    public Optional<ExprValue> days(Expr expr) {
        return column(expr).flatMap(days::of);
    }

    /** Does as {@link #numbers} for the argument of a function. */
    double[] argument(Expr expr) {
        ExprValue value = forRows(expr, numeric(expr));
        if (value.perRow()) {
            return value.numbers();
        }
        double[] same = new double[cells.table().rows()];
        Arrays.fill(same, value.at(0));
        return same;
    }

    /** Returns an expression's values as the labels of a factor. */
    public Column labels(Expr expr) {
        Optional<String> column = column(source(expr));
        if (column.isPresent() && cells.kind(column.get()) != ValueKind.LOGICAL) {
            return cells.labels(column.get());
        }
        ExprValue value = forRows(expr, vector(expr));
        return value.perRow()
                ? value.labels()
                : value.labels().select(new int[cells.table().rows()]);
    }

    /** Returns the value of an expression that must be numbers or truth values. */
    public ExprValue numeric(Expr expr) {
        Optional<String> column = column(expr);
        if (column.isPresent()) {
            boolean logical = cells.kind(column.get()) == ValueKind.LOGICAL;
            return days(expr)
                    .orElseGet(() -> ExprValue.of(
                            logical ? ValueKind.LOGICAL : ValueKind.NUMBER, true, cells.numbers(column.get())));
        }
        ExprValue value = vector(expr);
        if (value.isText()) {
            throw new InvalidInputException(
                    core(expr) instanceof Expr.Quoted
                            ? "The text " + core(expr).text()
                                    + " is not a number. Put backquotes around a column's name, not quotes."
                            : expr.text() + " gives labels, but numbers are needed here. Write as.numeric("
                                    + expr.text() + ") to make numbers of them.");
        }
        return value;
    }

    /** Returns the value of an expression that must not be a basis of several columns. */
    ExprValue vector(Expr expr) {
        ExprValue value = value(expr);
        if (value.columns().length > 1) {
            throw notForRows(expr);
        }
        return value;
    }

    /** Returns the value of an expression that may be labels, refusing a column that is text only by a slip. */
    ExprValue checked(Expr expr) {
        column(expr).ifPresent(cells::refuseMistypedNumbers);
        ExprValue value = vector(expr);
        return value.kind() == ValueKind.NUMBER && (value.isText() || days(expr).isPresent()) ? numeric(expr) : value;
    }

    /** Returns the value of a term's variable, which is kept for the next use. */
    public ExprValue variable(Expr expr) {
        Cancellation.check();
        ExprValue value = forRows(expr, value(expr));
        values.put(core(expr).text(), value);
        return value;
    }

    private ExprValue value(Expr expr) {
        Expr core = core(expr);
        if (core instanceof Expr.Name name) {
            return isConstant(name.name()) ? constant(name) : cells.value(name.name());
        }
        if (core instanceof Expr.Literal literal) {
            return ExprValue.constant(literal.value());
        }
        if (core instanceof Expr.Quoted quoted) {
            return ExprValue.of(ValueKind.TEXT, false, Column.ofText(quoted.value()));
        }
        String text = core.text();
        ExprValue known = values.get(text);
        if (known != null) {
            return known;
        }
        if (core instanceof Expr.Call call) {
            ExprValue value =
                    Evaluated.columns(call).isEmpty() ? Functions.apply(call, this) : Evaluated.matrix(call, this);
            values.put(text, value);
            return value;
        }
        return core instanceof Expr.Binary binary
                ? Operations.infix(binary, this)
                : Operations.prefix((Expr.Unary) core, this);
    }

    private static ExprValue constant(Expr.Name name) {
        return switch (name.name()) {
            case "pi" -> ExprValue.constant(Math.PI);
            case "Inf" -> ExprValue.constant(Double.POSITIVE_INFINITY);
            default ->
                ExprValue.of(
                        ValueKind.LOGICAL,
                        false,
                        Arguments.truth(name).map(Operations::truth).orElse(Double.NaN));
        };
    }

    private static ExprValue forRows(Expr expr, ExprValue value) {
        if (!value.perRow() && value.size() != 1) {
            throw notForRows(expr);
        }
        return value;
    }

    static InvalidInputException notForRows(Expr expr) {
        return new InvalidInputException(expr.text() + " is not one number for each row, which is needed here.");
    }
}
