package org.polymix.formulas.terms;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.polymix.files.Numbers;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.evaluation.TableCells;
import org.polymix.formulas.evaluation.ValueKind;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.syntax.Parser;
import org.polymix.tables.Column;
import org.polymix.tables.Table;

/** Reads which rows are censored, and on which side. */
public final class Censoring {
    /** In the order of their codes, which are -1, 0 and 1. */
    private static final List<String> SIDES = List.of("left", "none", "right");

    private Censoring() {}

    /** Returns the column that a text names, or else the call that it spells. */
    public static Expr parse(String text, Table table) {
        boolean call = !table.has(TableCells.header(table, text)) && text.contains("(");
        return call ? Parser.parse(text, "expression of censoring") : new Expr.Name(text);
    }

    /** Returns each row's code. */
    public static double[] codes(Expr expr, ModelFrame frame) {
        Column cells = frame.evaluator().labels(expr).select(frame.rows());
        double[] codes = new double[frame.size()];
        for (int row = 0; row < codes.length; row++) {
            int side = SIDES.indexOf(cells.text(row).toLowerCase(Locale.ROOT));
            if (side < 0) {
                throw frame.refuse(
                        row,
                        "the value '" + cells.text(row) + "' of '" + expr.title()
                                + "' is not right, left or none, so the row's censoring is not known. "
                                + wayOut(expr, cells, row, frame.evaluator().kind(expr)));
            }
            codes[row] = side - 1;
        }
        return codes;
    }

    /** A status of 1 means an event to some and censoring to others, so the hint says how it reads it. */
    private static String wayOut(Expr expr, Column cells, int row, ValueKind kind) {
        boolean slip = IntStream.range(0, cells.size())
                .anyMatch(other -> SIDES.contains(cells.text(other).toLowerCase(Locale.ROOT)));
        if (slip) {
            return "Correct it.";
        }
        String exact = kind == ValueKind.LOGICAL
                ? "TRUE"
                : cells.isNumeric() ? largest(cells) : new Expr.Quoted(cells.text(row)).text();
        return "If " + exact + " marks the values that were seen exactly, and the others are lower bounds, write"
                + " {censored = ifelse(" + expr.text() + " == " + exact + ", \"none\", \"right\")}. If it marks the"
                + " censored ones, swap the two words.";
    }

    private static String largest(Column cells) {
        return Numbers.format(IntStream.range(0, cells.size())
                .mapToDouble(cells::number)
                .max()
                .orElseThrow());
    }
}
