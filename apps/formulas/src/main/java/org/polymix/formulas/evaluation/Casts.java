package org.polymix.formulas.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.polymix.files.Numbers;
import org.polymix.formulas.syntax.Expr;
import org.polymix.tables.Column;
import org.polymix.tables.Factor;

/** The functions that turn labels into numbers, and numbers into labels. */
final class Casts {
    private Casts() {}

    /** Returns the days of dates, a factor's codes counted from 1, or the numbers that a computed text spells. */
    static ExprValue toNumbers(Invocation call) {
        ExprEvaluator evaluator = call.evaluator();
        Expr argument = call.required("x");
        Optional<ExprValue> days = evaluator.days(argument);
        if (days.isPresent()) {
            evaluator.cells().note(call.call().text() + " counts days since 1970-01-01.");
            return days.get().dated(false);
        }
        Optional<String> column = evaluator.column(argument);
        ExprValue x = call.value("x");
        boolean coded = evaluator.isFitted()
                ? evaluator.levels().containsKey(call.call().text())
                : isFactor(call, x, column);
        if (coded) {
            List<String> levels = call.learnLabels(x::levels);
            tellOrder(call, x, levels);
            return numbered(x.perRow(), call.codes(x, levels));
        }
        if (!x.isText() || column.isPresent()) {
            return Operations.map(evaluator.numeric(argument), ValueKind.NUMBER, number -> number);
        }
        Column labels = x.labels();
        double[] numbers = new double[labels.size()];
        Arrays.setAll(numbers, labels::number);
        if (!evaluator.isFitted() && Arrays.stream(numbers).allMatch(Double::isNaN)) {
            throw call.refuse("no value is a number. Write " + call.call().name() + "(factor(" + argument.text()
                    + ")) to count the levels.");
        }
        return ExprValue.of(ValueKind.NUMBER, x.perRow(), numbers);
    }

    /** Ranks in an order that nobody stated are seldom what was meant, unless a factor was asked for. */
    private static void tellOrder(Invocation call, ExprValue x, List<String> levels) {
        ExprEvaluator evaluator = call.evaluator();
        Expr argument = call.required("x");
        Optional<String> source = evaluator.column(ExprEvaluator.source(argument));
        if (evaluator.isFitted() || source.isEmpty()) {
            return;
        }
        boolean alphabetical =
                x.traits().order().isEmpty() && levels.stream().anyMatch(level -> Double.isNaN(Numbers.parse(level)));
        String counts = call.call().text() + " counts the levels from 1, in this "
                + (alphabetical ? "alphabetical " : "") + "order: " + Labels.listed(levels);
        if (alphabetical && evaluator.column(argument).isPresent()) {
            evaluator
                    .cells()
                    .warn(counts + " If such ranks are meant, give the order with {levels = " + source.get()
                            + "=FIRST,SECOND,...}. Otherwise make the cells numbers or dates.");
        } else {
            evaluator.cells().note(counts);
        }
    }

    /** A column that mixes numbers and words may be meant either way, so it is refused. */
    private static boolean isFactor(Invocation call, ExprValue x, Optional<String> column) {
        if (x.kind() != ValueKind.TEXT || column.isEmpty()) {
            return x.kind() == ValueKind.FACTOR || x.kind() == ValueKind.LABEL || x.kind() == ValueKind.WRITTEN;
        }
        TableCells cells = call.evaluator().cells();
        cells.refuseMistypedNumbers(column.get());
        Column labels = x.labels();
        OptionalInt word = IntStream.range(0, x.size())
                .filter(row -> !labels.isMissing(row) && Double.isNaN(labels.number(row)))
                .findFirst();
        if (word.isPresent() && IntStream.range(0, x.size()).anyMatch(row -> !Double.isNaN(labels.number(row)))) {
            String name = call.required("x").text();
            throw cells.table()
                    .refuse(
                            word.getAsInt(),
                            cells.header(column.get()),
                            "is not a number, though other cells are. Write as.numeric(as.character(" + name
                                    + ")) to leave out such rows, or as.numeric(factor(" + name
                                    + ")) to count the levels.");
        }
        return word.isPresent();
    }

    /** Returns indices, of which -1 is missing, as numbers from 1. */
    static ExprValue numbered(boolean perRow, int[] codes) {
        return ExprValue.of(
                ValueKind.NUMBER,
                perRow,
                Arrays.stream(codes)
                        .mapToDouble(code -> code < 0 ? Double.NaN : code + 1)
                        .toArray());
    }

    /** Numbers that are made text sort as text does, with 10 before 2. */
    static ExprValue toText(Invocation call) {
        ExprValue x = call.value("x");
        Column labels = x.labels();
        if (!labels.isNumeric()) {
            return ExprValue.of(ValueKind.TEXT, x.perRow(), labels);
        }
        Factor factor = labels.factor();
        Column texts =
                ExprValue.factor(x.perRow(), factor.codes(), factor.levels()).labels();
        return ExprValue.of(ValueKind.TEXT, x.perRow(), texts)
                .ordered(factor.levels().stream().sorted().toList());
    }
}
