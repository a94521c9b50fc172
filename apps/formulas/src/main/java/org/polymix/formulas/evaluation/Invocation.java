package org.polymix.formulas.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.polymix.api.InvalidInputException;
import org.polymix.formulas.syntax.Arguments;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.syntax.Limits;
import org.polymix.tables.Column;

/** One call of a function: the values of its arguments, and what it has learnt from the fitted rows. */
final class Invocation extends Arguments {
    private final ExprEvaluator evaluator;

    Invocation(Expr.Call call, ExprEvaluator evaluator, String... parameters) {
        super(call, parameters);
        this.evaluator = evaluator;
    }

    ExprEvaluator evaluator() {
        return evaluator;
    }

    boolean has(String parameter) {
        return optional(parameter).isPresent();
    }

    /** Returns an argument that may be numbers or labels. */
    ExprValue value(String parameter) {
        return evaluator.vector(required(parameter));
    }

    ExprValue numeric(String parameter) {
        return evaluator.numeric(required(parameter));
    }

    /** Returns an argument as a number for each row. */
    double[] rows(String parameter) {
        return evaluator.argument(required(parameter));
    }

    /** Returns an argument that is a list of values, and not a column. */
    ExprValue list(String parameter) {
        Expr expr = required(parameter);
        Optional<String> column = evaluator.column(expr);
        if (column.isPresent() || value(parameter).perRow()) {
            throw refuse("'" + parameter + "' must be written out, and cannot be a column."
                    + column.filter(name -> !evaluator.cells().has(name))
                            .map(name -> " Write its value in place of " + name + ", with quotes around a label.")
                            .orElse(""));
        }
        return value(parameter);
    }

    double[] numbers(String parameter) {
        ExprValue list = list(parameter);
        if (list.isText() || Arrays.stream(list.numbers()).anyMatch(Double::isNaN)) {
            throw refuse("'" + parameter + "' must be " + (list.size() == 1 ? "a number." : "numbers."));
        }
        return list.numbers().clone();
    }

    double number(String parameter, double otherwise) {
        double[] numbers = has(parameter) ? numbers(parameter) : new double[] {otherwise};
        if (has(parameter) && (numbers.length != 1 || Double.isInfinite(numbers[0]))) {
            throw refuse("'" + parameter + "' must be a number.");
        }
        return numbers[0];
    }

    /** Returns an argument that counts something, which is no more than a design has columns. */
    int count(String parameter, int least, int otherwise) {
        double number = number(parameter, otherwise);
        if (has(parameter) && (number < least || number % 1 != 0)) {
            throw refuse("'" + parameter + "' must be a whole number of at least " + least + ".");
        }
        Limits.VALUES.check(number, call().text());
        return (int) number;
    }

    String text(String parameter, String otherwise) {
        if (has(parameter) && list(parameter).size() != 1) {
            throw refuse("'" + parameter + "' must be one text in quotes.");
        }
        return has(parameter) ? list(parameter).texts().get(0) : otherwise;
    }

    /** Returns the finite numbers that this call learnt from the fitted rows, learning them if these are those. */
    double[] learn(Supplier<double[]> learner) {
        List<Double> known = evaluator.constants().get(call().text());
        if (known == null) {
            known = Arrays.stream(learner.get()).boxed().toList();
            if (!known.stream().allMatch(Double::isFinite)) {
                throw refuse("the values give no finite result. Look for too few of them, or for an infinite one.");
            }
            evaluator.constants().put(call().text(), known);
        }
        return known.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Returns the labels that this call learnt from the fitted rows, learning them if these are those. */
    List<String> learnLabels(Supplier<List<String>> learner) {
        return evaluator.levels().computeIfAbsent(call().text(), key -> learner.get());
    }

    /** Returns each element's index into a factor's levels, or -1 if it is missing. Another label is refused. */
    int[] codes(ExprValue factor, List<String> levels) {
        int[] codes = factor.codesIn(levels);
        Column labels = factor.labels();
        for (int row = 0; row < codes.length; row++) {
            if (codes[row] < 0 && !labels.isMissing(row)) {
                String place = factor.perRow() ? evaluator.cells().table().place(row) + ": " : "";
                throw new InvalidInputException(place + "the value '" + labels.text(row) + "' in " + call().text()
                        + " is not among its levels: " + Labels.listed(levels));
            }
        }
        return codes;
    }
}
