package org.polymix.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Response;
import org.polymix.inference.hypotheses.ContrastParser;
import org.polymix.inference.hypotheses.Hypothesis;
import org.polymix.inference.hypotheses.TermTests;
import org.polymix.inference.hypotheses.WaldStatistic;
import org.polymix.inference.numerics.Distributions;
import org.polymix.tables.ModelSource;
import org.polymix.tables.internal.Application;
import org.polymix.tables.internal.Coder;

/**
 * Wald tests of a fit's fixed effects. Linear models get t and F tests by Satterthwaite's method, as in lmerTest. A fit
 * with an {@link Fit#adjustment()} gets Kenward and Roger's tests, or those of the sandwich.
 */
public final class WaldTests {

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
        static WaldTest of(WaldStatistic s) {
            return new Tested(
                    s.name(),
                    s.estimate(),
                    s.standardError(),
                    s.degrees(),
                    s.denominatorDegrees(),
                    s.chiSquared(),
                    s.warning());
        }

        @Override
        public double probability() {
            return Distributions.fTail(chiSquared / degrees, degrees, denominatorDegrees);
        }
    }

    /** Tests each of {@link Fit#fixed()} against zero. */
    public static List<WaldTest> coefficients(Fit fit) {
        List<WaldTest> tests = new ArrayList<>();
        for (Estimate e : Estimability.estimates(fit).subList(0, fit.fixed().size())) {
            double degrees = WaldStatistic.coefficientDegrees(fit, tests.size(), e.standardError());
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
                    boolean sameUnits = !RAW_POWERS.matcher(term).find();
                    tests.add(Tested.of(WaldStatistic.test(fit, name, hypothesis, sameUnits, hypothesis.loss())));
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
                    .forEach(term -> tests.add(Tested.of(own.test(term, prefix + term.name(), type))));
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
        List<double[]> equations = new ContrastParser(Hypothesis.columns(fit), text).equations();
        return Tested.of(WaldStatistic.contrast(fit, text, equations));
    }

    /** Tests Lβ = values, where L has a column for each of {@link Fit#fixed()}. */
    public static WaldTest of(Fit fit, String name, Matrix combinations, double... values) {
        return Tested.of(WaldStatistic.of(fit, name, combinations, values));
    }
}
