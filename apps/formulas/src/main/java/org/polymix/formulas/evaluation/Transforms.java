package org.polymix.formulas.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.polymix.formulas.syntax.Arguments;
import org.polymix.formulas.syntax.Limits;

/** The transforms that depend on the data. Each learns its constants once, and is then a function of one row. */
final class Transforms {
    private Transforms() {}

    static ExprValue scale(Invocation call) {
        double[] x = call.rows("x");
        double[] constants = call.learn(() -> learnScale(x, call));
        return Operations.map(
                ExprValue.of(ValueKind.NUMBER, true, x), ValueKind.NUMBER, v -> (v - constants[0]) / constants[1]);
    }

    static ExprValue poly(Invocation call) {
        int degree = call.count("degree", 1, 1);
        Limits.DEGREE.check(degree, call.call().text());
        double[] x = call.rows("x");
        double[][] columns =
                call.flag("raw", false) ? rawPoly(x, degree) : poly(x, call.learn(() -> learnPoly(x, degree, call)));
        for (double[] column : columns) {
            // A value that is missing stays so, and one that is infinite does not become so.
            Arrays.setAll(column, row -> Double.isFinite(x[row]) ? column[row] : x[row]);
        }
        return ExprValue.basis(columns);
    }

    /** Returns the centre and the divisor of {@code scale}, from the finite values, as R defines them. */
    private static double[] learnScale(double[] values, Invocation arguments) {
        double[] x = Arrays.stream(values).filter(Double::isFinite).toArray();
        double centre = setting(arguments, "center", Summaries.mean(x), 0);
        double squares = Arrays.stream(x).map(v -> (v - centre) * (v - centre)).sum();
        double divisor = setting(arguments, "scale", Math.sqrt(squares / Math.max(1, x.length - 1)), 1);
        if (divisor == 0 || Double.isInfinite(divisor)) {
            throw arguments.refuse("the values cannot be scaled, since their spread is " + divisor + ".");
        }
        return new double[] {centre, divisor};
    }

    /**
     * Returns the constants of the polynomials that are orthonormal over the finite values: the mean, the constant
     * polynomial p(0), and for each degree the a and b of b(k) p(k) = (x − mean − a(k)) p(k−1) − b(k−1) p(k−2).
     */
    private static double[] learnPoly(double[] values, int degree, Arguments arguments) {
        double[] x = Arrays.stream(values).filter(Double::isFinite).toArray();
        if (Arrays.stream(x).map(v -> v + 0.0).distinct().limit(degree + 1L).count() <= degree) {
            throw arguments.refuse("the degree must be less than the number of distinct values.");
        }
        double mean = Summaries.mean(x);
        double constant = 1 / Math.sqrt(x.length);
        List<Double> constants = new ArrayList<>(List.of(mean, constant));
        double[] before = new double[x.length];
        double[] last = new double[x.length];
        Arrays.fill(last, constant);
        double b = 0;
        for (int k = 0; k < degree; k++) {
            double a = 0;
            for (int i = 0; i < x.length; i++) {
                a += (x[i] - mean) * last[i] * last[i];
            }
            double squares = 0;
            for (int i = 0; i < x.length; i++) {
                before[i] = (x[i] - mean - a) * last[i] - b * before[i];
                squares += before[i] * before[i];
            }
            b = Math.sqrt(squares);
            for (int i = 0; i < x.length; i++) {
                double next = before[i] / b;
                before[i] = last[i];
                last[i] = next;
            }
            constants.addAll(List.of(a, b));
        }
        return constants.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Returns the polynomials of degree 1 and up, one array each. */
    private static double[][] poly(double[] values, double[] c) {
        double[][] columns = new double[c.length / 2 - 1][values.length];
        for (int i = 0; i < values.length; i++) {
            double before = 0;
            double last = c[1];
            for (int k = 0; k < columns.length; k++) {
                columns[k][i] = ((values[i] - c[0] - c[2 * k + 2]) * last - c[2 * k + 1] * before) / c[2 * k + 3];
                before = last;
                last = columns[k][i];
            }
        }
        return columns;
    }

    private static double[][] rawPoly(double[] values, int degree) {
        double[][] columns = new double[degree][];
        Arrays.setAll(
                columns,
                k -> Arrays.stream(values).map(v -> Math.pow(v, k + 1.0)).toArray());
        return columns;
    }

    private static double setting(Invocation arguments, String parameter, double ifTrue, double ifFalse) {
        if (arguments.optional(parameter).flatMap(Arguments::truth).isPresent()) {
            return arguments.flag(parameter, true) ? ifTrue : ifFalse;
        }
        return arguments.number(parameter, ifTrue);
    }
}
