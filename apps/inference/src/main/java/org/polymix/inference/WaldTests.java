package org.polymix.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Response;
import org.polymix.tables.ModelSource;
import org.polymix.tables.internal.Application;
import org.polymix.tables.internal.Coder;

/**
 * Wald tests of a fit's fixed effects. Linear models get t and F tests by Satterthwaite's method, as in lmerTest. A fit
 * with an {@link Fit#adjustment()} gets Kenward and Roger's tests, or those of the sandwich.
 */
public final class WaldTests {
    static final String NO_VARIANCE = "has no test, since rounding has taken the digits of its variance."
            + " Centre the predictors that lie far from zero.";

    /** The columns of any other term share their units. */
    private static final Pattern RAW_POWERS = Pattern.compile("\\bpoly\\(.*\\bT(RUE)?\\b");

    private WaldTests() {}

    private record Tested(
            String name,
            double estimate,
            double standardError,
            int degrees,
            double denominatorDegrees,
            double chiSquared,
            Optional<String> warning)
            implements WaldTest {
        @Override
        public double probability() {
            return Distributions.fTail(chiSquared / degrees, degrees, denominatorDegrees);
        }
    }

    /** Tests each of {@link Fit#fixed()} against zero. */
    public static List<WaldTest> coefficients(Fit fit) {
        List<WaldTest> tests = new ArrayList<>();
        for (Estimate e : Estimability.estimates(fit).subList(0, fit.fixed().size())) {
            double degrees = degrees(fit, tests.size(), e.standardError());
            tests.add(new Tested(
                    e.name(),
                    e.value(),
                    e.standardError(),
                    1,
                    degrees,
                    Math.pow(e.value() / e.standardError(), 2),
                    Optional.empty()));
        }
        return List.copyOf(tests);
    }

    /** Returns the denominator's degrees of freedom for one of {@link Fit#fixed()}. */
    static double degrees(Fit fit, int index, double standardError) {
        double degrees = standardError > 0 ? Denominator.ofCoefficient(fit, index) : Double.NaN;
        return degrees > 0 ? degrees : Double.POSITIVE_INFINITY;
    }

    /**
     * Tests that all coefficients of a term are zero, for each term of the formulas. Under treatment contrasts, a term
     * that is part of an interaction is tested at the other factors' reference levels.
     */
    public static List<WaldTest> terms(ModelSource source, Fit fit) {
        List<WaldTest> tests = new ArrayList<>();
        List<Estimate> fixed = fit.fixed();
        int width = Hypothesis.columns(fit).size() + 1;
        Coder coder = Application.of(source).coder(source);
        for (ResponseFit response : fit.responses()) {
            coder.terms(response.name()).forEach((term, columns) -> {
                List<double[]> rows = IntStream.range(0, fixed.size())
                        .filter(j -> fixed.get(j).owner().equals(response.name())
                                && columns.contains(fixed.get(j).name()))
                        .mapToObj(j -> IntStream.range(0, width)
                                .mapToDouble(k -> k == j ? 1 : 0)
                                .toArray())
                        .toList();
                if (!rows.isEmpty()) {
                    String name = fit.responses().size() > 1 ? response.name() + ": " + term : term;
                    Hypothesis hypothesis = new Hypothesis(fit, name, rows);
                    tests.add(test(
                            fit, name, hypothesis, !RAW_POWERS.matcher(term).find(), hypothesis.loss()));
                }
            });
        }
        return List.copyOf(tests);
    }

    /**
     * Tests each term of the formulas in a way that does not depend on the contrasts. Type II tests a term after all
     * that do not contain it. Type III averages with equal weights over the factors that it interacts with, and holds
     * the covariates that it interacts with at zero. Where cells are empty, the estimable part is tested, with a {@link
     * WaldTest#warning()}.
     *
     * @throws InvalidInputException if the type is not 2 or 3, or the model has no formula
     */
    public static List<WaldTest> anova(ModelSource source, Fit fit, int type) {
        if (type != 2 && type != 3) {
            throw new InvalidInputException("The type of the tests must be 2 or 3, but it is " + type + ".");
        }
        Coder coder = Application.of(source).coder(source);
        List<WaldTest> tests = new ArrayList<>();
        for (Response response : source.model().responses()) {
            List<Coder.Term> terms = coder.codedTerms(response.name());
            if (terms.isEmpty() && !response.fixedNames().isEmpty()) {
                throw new InvalidInputException("Tests of type II and III need the terms of a formula, but '"
                        + response.name() + "' has none. Test its coefficients with {contrast}.");
            }
            TermTests own = new TermTests(fit, response, terms);
            String prefix = fit.responses().size() > 1 ? response.name() + ": " : "";
            terms.stream()
                    .filter(term -> !term.variables().isEmpty())
                    .forEach(term -> tests.add(own.test(term, prefix + term.name(), type)));
        }
        return List.copyOf(tests);
    }

    /**
     * Tests a contrast in the names of the fixed effects, such as {@code 2 * a - b = 1}. Several, with semicolons
     * between them, are tested jointly. In a joint model, {@code response: name} tells equal names apart. An
     * equation that the others imply counts once.
     *
     * @throws InvalidInputException if the text cannot be read, or the equations contradict each other
     */
    public static WaldTest contrast(Fit fit, String text) {
        return contrast(fit, text, new Contrasts(Hypothesis.columns(fit), text).equations());
    }

    /** Tests Lβ = values, where L has a column for each of {@link Fit#fixed()}. */
    public static WaldTest of(Fit fit, String name, Matrix combinations, double... values) {
        int size = fit.fixed().size();
        if (size == 0 || combinations.columns() != size || combinations.rows() != values.length) {
            throw new InvalidInputException("The contrast '" + name + "' needs a column for each of the " + size
                    + " fixed effects, and a value for each row.");
        }
        int width = Hypothesis.columns(fit).size();
        List<double[]> equations = new ArrayList<>();
        for (double[] weights : combinations.toArray()) {
            double[] equation = Arrays.copyOf(weights, width + 1);
            equation[width] = values[equations.size()];
            equations.add(equation);
        }
        return contrast(fit, name, equations);
    }

    private static WaldTest contrast(Fit fit, String name, List<double[]> equations) {
        Hypothesis hypothesis = new Hypothesis(fit, name, equations);
        Optional<String> conditional = Optional.of("is not estimable apart from the dropped columns. Its test takes"
                        + " their coefficients as zero, as the table of fixed effects does.")
                .filter(text -> hypothesis.isConditional());
        return test(fit, name, hypothesis, false, hypothesis.loss().or(() -> conditional));
    }

    /** @param sameUnits whether the equations share their units, so that their principal axes have a meaning */
    static WaldTest test(Fit fit, String name, Hypothesis hypothesis, boolean sameUnits, Optional<String> remark) {
        double[] values = hypothesis.values();
        return values.length == 0
                ? untested(name, Double.NaN, hypothesis.rank, remark)
                : test(fit, name, new Combinations(hypothesis.weights()), values, hypothesis.rank, sameUnits, remark);
    }

    /** Tests independent equations that are estimable. The rank counts those that were asked for. */
    static WaldTest test(
            Fit fit,
            String name,
            Combinations l,
            double[] values,
            int rank,
            boolean sameUnits,
            Optional<String> remark) {
        double[] gap = MathArrays.ebeSubtract(
                l.weights.operate(
                        fit.fixed().stream().mapToDouble(Estimate::value).toArray()),
                values);
        double variance = l.variance(fit.estimateCovariance()).getTrace();
        double estimate = rank == 1 ? gap[0] : Double.NaN;
        if (Double.isNaN(variance)) {
            return untested(name, estimate, values.length, remark);
        }
        Optional<RealMatrix> white = l.whitening(fit.estimateCovariance());
        Optional<RealMatrix> unadjusted =
                fit.adjustment().isEmpty() ? white : l.whitening(Denominator.modelCovariance(fit));
        if (unadjusted.isEmpty()) {
            return untested(name, estimate, values.length, Optional.of(NO_VARIANCE));
        }
        Denominator denominator = Denominator.of(fit, l, unadjusted.get(), sameUnits);
        if (white.isEmpty() || !(denominator.degrees() > 0)) {
            return untested(
                    name,
                    estimate,
                    values.length,
                    Optional.of(
                            Denominator.sandwich(fit).isEmpty()
                                    ? NO_VARIANCE
                                    : "has no test, since too few clusters inform its cluster-robust variance."));
        }
        return new Tested(
                name,
                estimate,
                rank == 1 ? Math.sqrt(variance) : Double.NaN,
                values.length,
                denominator.degrees(),
                denominator.scale()
                        * DoubleStream.of(white.get().operate(gap))
                                .map(z -> z * z)
                                .sum(),
                Stream.of(remark, denominator.remark())
                        .flatMap(Optional::stream)
                        .map(text -> "'" + name + "' " + text)
                        .reduce((a, b) -> a + " " + b));
    }

    static WaldTest untested(String name, double estimate, int degrees, Optional<String> remark) {
        return new Tested(
                name,
                estimate,
                Double.NaN,
                degrees,
                Double.POSITIVE_INFINITY,
                Double.NaN,
                remark.map(text -> "'" + name + "' " + text));
    }
}
