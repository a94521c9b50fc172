package org.polymix.formulas.terms;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.polymix.api.InvalidInputException;
import org.polymix.formulas.evaluation.ExprEvaluator;
import org.polymix.formulas.evaluation.ExprValue;
import org.polymix.formulas.syntax.Expr;
import org.polymix.tables.Column;
import org.polymix.tables.Table;

/** Finds the rows in which each of a response's variables has a value. Unknown columns are refused on the way. */
public final class CompleteRows {
    private final ExprEvaluator evaluator;
    private final Table table;
    private final Map<String, BitSet> missing = new LinkedHashMap<>();
    private final Map<String, BitSet> causes = new LinkedHashMap<>();
    private final BitSet incomplete = new BitSet();

    public CompleteRows(ExprEvaluator evaluator) {
        this.evaluator = evaluator;
        table = evaluator.cells().table();
    }

    /** Requires the values of these expressions. */
    public void require(List<Expr> expressions) {
        for (Expr expr : expressions) {
            if (expr instanceof Expr.Call call && call.is("cbind")) {
                require(call.arguments());
            } else {
                leaveOut(expr, missing(expr));
            }
        }
    }

    /**
     * Requires a grouping's cells. Of a member that may be empty, only the weight is required, and only if it is not.
     */
    public void require(Grouping grouping) {
        for (Grouping.Member member : grouping.members()) {
            if (!grouping.optional()) {
                require(member.parts());
                continue;
            }
            BitSet empty = new BitSet();
            member.parts().forEach(part -> empty.or(missing(part)));
            Expr weight = member.weight();
            if (weight != null) {
                BitSet needed = missing(weight);
                needed.andNot(empty);
                leaveOut(weight, needed);
            }
        }
    }

    /** Returns the columns that expressions read, once each is known to exist. */
    public List<String> columns(List<Expr> expressions) {
        List<String> columns = new ArrayList<>();
        for (Expr expr : expressions) {
            for (String name : expr.names()) {
                if (expr instanceof Expr.Name || !evaluator.isConstant(name)) {
                    evaluator.cells().column(name);
                    evaluator.cells().kind(name);
                    columns.add(name);
                }
            }
        }
        return columns;
    }

    /** Returns the indices of the complete rows, of which there must be some. */
    public int[] rows(String response) {
        int[] rows = new int[table.rows() - incomplete.cardinality()];
        if (rows.length == 0) {
            throw new InvalidInputException(table.name() + " has no rows for '" + response + "'"
                    + (causes.isEmpty() ? "." : ": every one has a missing cell (" + counts() + ")."));
        }
        for (int k = 0; k < rows.length; k++) {
            rows[k] = incomplete.nextClearBit(k == 0 ? 0 : rows[k - 1] + 1);
        }
        return rows;
    }

    public Optional<String> warning(String response) {
        int count = incomplete.cardinality();
        if (count == 0) {
            return Optional.empty();
        }
        return Optional.of(count + " of " + table.rows() + " rows " + (count == 1 ? "was" : "were") + " left out of '"
                + response + "' for missing cells (" + counts() + "). The first is at "
                + table.place(incomplete.nextSetBit(0)) + ".");
    }

    private String counts() {
        return causes.entrySet().stream()
                .map(cause -> cause.getValue().cardinality() + " in " + cause.getKey())
                .collect(Collectors.joining(", "));
    }

    /** Blames the missing cells that an expression reads, or the expression itself in a row that has none. */
    private void leaveOut(Expr expr, BitSet rows) {
        incomplete.or(rows);
        BitSet unexplained = (BitSet) rows.clone();
        for (String column : columns(List.of(expr))) {
            BitSet blamed = emptyCells(column);
            blamed.and(rows);
            unexplained.andNot(blamed);
            blame(column, blamed);
        }
        blame(expr.text(), unexplained);
    }

    private void blame(String cause, BitSet rows) {
        if (!rows.isEmpty()) {
            causes.computeIfAbsent(cause, key -> new BitSet()).or(rows);
        }
    }

    private BitSet missing(Expr expr) {
        columns(List.of(expr));
        Optional<String> column = evaluator.column(ExprEvaluator.source(expr));
        if (column.isPresent()) {
            return emptyCells(column.get());
        }
        ExprValue value = evaluator.variable(expr);
        BitSet rows = new BitSet();
        for (int row = 0; row < table.rows(); row++) {
            if (value.isMissing(row)) {
                rows.set(row);
            }
        }
        return rows;
    }

    private BitSet emptyCells(String name) {
        BitSet rows = missing.get(name);
        if (rows == null) {
            Column column = evaluator.cells().column(name);
            rows = new BitSet();
            for (int row = 0; row < table.rows(); row++) {
                if (column.isMissing(row)) {
                    rows.set(row);
                }
            }
            missing.put(name, rows);
        }
        return (BitSet) rows.clone();
    }
}
