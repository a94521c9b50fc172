package org.polymix.formulas.evaluation;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.polymix.files.Numbers;
import org.polymix.formulas.syntax.Limits;

/** The bases {@code bs} and {@code ns}. Each learns its two boundary knots, followed by its interior ones. */
final class Splines {
    private static final int CUBIC = 3;

    private final int degree;

    /** All knots in order, with each boundary repeated to the number of coefficients of a piece. */
    private final double[] knots;

    private final int size;

    private Splines(double[] learnt, int degree) {
        this.degree = degree;
        size = learnt.length - 1 + degree;
        knots = new double[size + degree + 1];
        Arrays.fill(knots, 0, degree + 1, learnt[0]);
        System.arraycopy(learnt, 2, knots, degree + 1, learnt.length - 2);
        Arrays.fill(knots, size, knots.length, learnt[1]);
    }

    /** Returns B-splines. Beyond a boundary the last piece goes on. */
    static ExprValue polynomial(Invocation call) {
        int degree = call.count("degree", 1, CUBIC);
        Limits.DEGREE.check(degree, call.call().text());
        int skipped = call.flag("intercept", false) ? 0 : 1;
        double[] x = call.rows("x");
        Splines splines = new Splines(call.learn(() -> knots(call, x, degree + 1 - skipped)), degree);
        return basis(x, splines.size - skipped, at -> splines.values(at, 0, skipped));
    }

    /**
     * Returns the cubic splines that are straight from the boundaries on. Two reflections turn the second derivatives
     * there into the first two coordinates, and the other coordinates are the basis.
     */
    static ExprValue natural(Invocation call) {
        int skipped = call.flag("intercept", false) ? 0 : 1;
        double[] x = call.rows("x");
        double[] learnt = call.learn(() -> knots(call, x, 2 - skipped));
        Splines splines = new Splines(learnt, CUBIC);
        double[] first = mirror(splines.values(learnt[0], 2, skipped), 0);
        double[] second = mirror(reflect(splines.values(learnt[1], 2, skipped), first), 1);
        return basis(x, first.length - 2, at -> {
            double inside = Math.max(learnt[0], Math.min(learnt[1], at));
            double[] values = splines.values(inside, 0, skipped);
            if (at != inside) {
                double[] slopes = splines.values(inside, 1, skipped);
                Arrays.setAll(values, j -> values[j] + (at - inside) * slopes[j]);
            }
            return Arrays.copyOfRange(reflect(reflect(values, first), second), 2, values.length);
        });
    }

    /** Takes the knots as given, or else at evenly spaced quantiles, one for each column beyond the fewest. */
    private static double[] knots(Invocation call, double[] values, int fewest) {
        double[] x = Arrays.stream(values).filter(Double::isFinite).toArray();
        double[] ends = call.has("Boundary.knots") ? call.numbers("Boundary.knots") : Summaries.quantiles(x, 0, 1);
        Arrays.sort(ends);
        if (ends.length != 2 || !(ends[0] < ends[1])) {
            throw call.refuse("a spline needs two different boundary knots, which by default are the least and the"
                    + " greatest value.");
        }
        double[] inner;
        if (call.has("knots")) {
            inner = call.numbers("knots");
        } else {
            int count = call.count("df", fewest, fewest) - fewest;
            inner = Summaries.quantiles(
                    Arrays.stream(x).filter(v -> v >= ends[0] && v <= ends[1]).toArray(),
                    Arrays.copyOfRange(ListFunctions.spaced(0, 1, count + 2), 1, count + 1));
        }
        Limits.COLUMNS.check(inner.length, call.call().text());
        Arrays.sort(inner);
        if (inner.length > 0 && (inner[0] < ends[0] || inner[inner.length - 1] > ends[1])) {
            throw call.refuse("the knots must lie between " + Numbers.format(ends[0]) + " and "
                    + Numbers.format(ends[1]) + ". Move them, or widen Boundary.knots.");
        }
        return DoubleStream.concat(Arrays.stream(ends), Arrays.stream(inner)).toArray();
    }

    private static ExprValue basis(double[] x, int width, DoubleFunction<double[]> functions) {
        Limits.ENTRIES.check((double) width * x.length, "The design");
        double[][] columns = new double[width][x.length];
        for (int row = 0; row < x.length; row++) {
            boolean finite = Double.isFinite(x[row]);
            double[] values = functions.apply(finite ? x[row] : 0);
            for (int j = 0; j < width; j++) {
                columns[j][row] = finite ? values[j] : x[row];
            }
        }
        return ExprValue.basis(columns);
    }

    /** Returns a derivative of each B-spline but the first few, by the recursion of Cox and de Boor. */
    private double[] values(double x, int derivative, int skipped) {
        int piece = degree;
        for (int k = degree + 1; k < size; k++) {
            boolean reached = knots[k] <= x || knots[piece] == knots[piece + 1];
            piece = reached && knots[k] < knots[k + 1] ? k : piece;
        }
        double[] values = new double[size + 1];
        values[piece] = 1;
        for (int d = 1; d <= degree; d++) {
            boolean differentiate = d > degree - derivative;
            for (int j = piece - d; j <= piece; j++) {
                double rising = j > piece - d ? values[j] / (knots[j + d] - knots[j]) : 0;
                double falling = j < piece ? values[j + 1] / (knots[j + d + 1] - knots[j + 1]) : 0;
                values[j] = differentiate
                        ? d * (rising - falling)
                        : (x - knots[j]) * rising + (knots[j + d + 1] - x) * falling;
            }
        }
        return Arrays.copyOfRange(values, skipped, size);
    }

    /** Returns the unit normal of the Householder reflection that clears a vector after one coordinate. */
    private static double[] mirror(double[] vector, int coordinate) {
        Arrays.fill(vector, 0, coordinate, 0);
        vector[coordinate] += vector[coordinate] < 0 ? -length(vector) : length(vector);
        double length = length(vector);
        return Arrays.stream(vector).map(v -> v / length).toArray();
    }

    private static double length(double[] vector) {
        return Arrays.stream(vector).reduce(0, Math::hypot);
    }

    private static double[] reflect(double[] vector, double[] normal) {
        double product = 0;
        for (int j = 0; j < vector.length; j++) {
            product += vector[j] * normal[j];
        }
        for (int j = 0; j < vector.length; j++) {
            vector[j] -= 2 * product * normal[j];
        }
        return vector;
    }
}
