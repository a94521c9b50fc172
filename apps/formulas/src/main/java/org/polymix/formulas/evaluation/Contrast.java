package org.polymix.formulas.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.polymix.formulas.syntax.Expr;

/**
 * How a factor's levels become columns beside an intercept, where that is not by leaving out the first. It is applied
 * to the levels that the fitted rows have.
 *
 * @param scheme which of R's codings it is
 * @param base the reference level of a treatment coding, or empty for the usual one
 * @param numbered whether a treatment coding names its columns by the levels' numbers, as R's functions do
 * @param most the most columns to keep
 * @param levels for given weights, the levels that they are for
 * @param weights the given weights of each column, by its suffix
 */
public record Contrast(
        Scheme scheme,
        String base,
        boolean numbered,
        int most,
        List<String> levels,
        Map<String, List<Double>> weights) {
    /** The coding of an ordered factor. */
    public static final Optional<Contrast> ORDERED =
            Optional.of(new Contrast(Scheme.POLY, "", false, Integer.MAX_VALUE));

    private static final List<String> NAMES =
            List.of("contr.treatment", "contr.SAS", "contr.sum", "contr.helmert", "contr.poly");

    /** The codings, in the order of their names. */
    public enum Scheme {
        TREATMENT,
        SAS,
        SUM,
        HELMERT,
        POLY,
        GIVEN
    }

    public Contrast(Scheme scheme, String base, boolean numbered, int most) {
        this(scheme, base, numbered, most, List.of(), Map.of());
    }

    public static Contrast given(List<String> levels, Map<String, List<Double>> weights) {
        return new Contrast(Scheme.GIVEN, "", false, weights.size(), levels, weights);
    }

    /** Evaluates {@code C(f, contr)}, where contr is a name, a short name, a name in quotes or a call. */
    static ExprValue choose(Invocation call) {
        ExprValue factor = call.evaluator().checked(call.required("object"));
        if (call.evaluator().isFitted()) {
            return Factors.of(factor);
        }
        boolean ordered = factor.traits().contrast().equals(ORDERED);
        Expr given = call.optional("contr").orElse(new Expr.Name(ordered ? "poly" : "treatment"));
        String name = given instanceof Expr.Quoted quoted ? quoted.value() : given.title();
        Invocation settings = call;
        if (given instanceof Expr.Call inner) {
            name = inner.name();
            settings = new Invocation(inner, call.evaluator(), "n", "base");
            int count = factor.levels().size();
            if (settings.count("n", 2, count) != count) {
                throw call.refuse("the factor has " + count + " levels. Write " + name + "(" + count + ").");
            }
        }
        name = name.replace("stats::", "");
        int index = Math.max(NAMES.indexOf(name), NAMES.indexOf("contr." + name));
        if (index < 0) {
            throw call.refuse("the contrasts must be one of " + String.join(", ", NAMES) + ".");
        }
        Scheme scheme = Scheme.values()[index];
        if (settings.has("base") && scheme != Scheme.TREATMENT) {
            throw call.refuse("only contr.treatment has a 'base'.");
        }
        String base = settings.has("base")
                ? Factors.chosen(settings, "base", factor.levels()).get(0)
                : "";
        boolean byName = given instanceof Expr.Quoted || !NAMES.contains(name);
        boolean numbered = !byName || call.has("how.many") || call.has("base");
        int most = call.has("how.many") ? call.count("how.many", 1, 1) : Integer.MAX_VALUE;
        return Factors.of(factor).coded(Optional.of(new Contrast(scheme, base, numbered, most)));
    }

    /** Returns how the name of a column ends. */
    public String suffix(List<String> levels, int column) {
        return switch (scheme) {
            case SUM, HELMERT -> Integer.toString(column + 1);
            case POLY -> column < 3 ? "." + "LQC".charAt(column) : "^" + (column + 1);
            case GIVEN -> List.copyOf(weights.keySet()).get(column);
            case TREATMENT, SAS -> {
                int level = indicated(levels, column);
                yield numbered ? Integer.toString(level + 1) : levels.get(level);
            }
        };
    }

    /** Returns the first columns, for rows that index the levels. */
    public double[][] columns(List<String> levels, int width, int[] codes) {
        int count = levels.size();
        double[][] all = scheme == Scheme.POLY ? polynomials(count, width) : new double[width][count];
        double[][] columns = new double[width][codes.length];
        for (int j = 0; j < width; j++) {
            double[] weight = all[j];
            if (scheme == Scheme.GIVEN) {
                List<Double> given = Objects.requireNonNull(weights.get(suffix(levels, j)));
                Arrays.setAll(weight, k -> given.get(this.levels.indexOf(levels.get(k))));
            } else if (scheme == Scheme.SUM) {
                weight[j] = 1;
                weight[count - 1] = -1;
            } else if (scheme == Scheme.HELMERT) {
                Arrays.fill(weight, 0, j + 1, -1);
                weight[j + 1] = j + 1;
            } else if (scheme != Scheme.POLY) {
                weight[indicated(levels, j)] = 1;
            }
            Arrays.setAll(columns[j], row -> weight[codes[row]]);
        }
        return columns;
    }

    private int indicated(List<String> levels, int column) {
        int reference = scheme == Scheme.SAS ? levels.size() - 1 : Math.max(0, levels.indexOf(base));
        return column < reference ? column : column + 1;
    }

    /** Each is the last times the score, less its parts along all before it: a short recurrence would drift. */
    private static double[][] polynomials(int count, int degree) {
        double[][] all = new double[degree + 1][count];
        Arrays.fill(all[0], 1 / Math.sqrt(count));
        for (int d = 1; d <= degree; d++) {
            double[] last = all[d - 1];
            double[] next = all[d];
            Arrays.setAll(next, k -> (k - (count - 1) / 2.0) * last[k]);
            for (int j = d - 1; j >= 0; j--) {
                double[] earlier = all[j];
                double along = dot(next, earlier);
                Arrays.setAll(next, k -> next[k] - along * earlier[k]);
            }
            double length = Math.sqrt(dot(next, next));
            Arrays.setAll(next, k -> next[k] / length);
        }
        return Arrays.copyOfRange(all, 1, degree + 1);
    }

    private static double dot(double[] left, double[] right) {
        return IntStream.range(0, left.length)
                .mapToDouble(k -> left[k] * right[k])
                .sum();
    }
}
