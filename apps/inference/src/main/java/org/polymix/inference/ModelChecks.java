package org.polymix.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.polymix.api.Engine;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Model;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Modifier;
import org.polymix.files.Digits;
import org.polymix.inference.checks.CountScores;
import org.polymix.inference.checks.CountScreen;
import org.polymix.inference.fitted.FittedResponse;
import org.polymix.inference.fitted.LinearPredictor;
import org.polymix.inference.hypotheses.Denominator;

/**
 * Tests of the dispersion and of excess zeros, for counts and for successes out of several trials. They are given one
 * draw of the effects from their posterior, under which the rows of a right model are independent.
 */
public final class ModelChecks {
    /** The probability below which a test that was asked for gets a note. */
    private static final double LEVEL = 0.01;

    /** The same for the screen, which also needs the figure to be off by some share. */
    private static final double STRICT_LEVEL = 1e-4;

    private static final double STRICT_SHARE = 0.1;

    private final List<Test> tests = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Engine engine;
    private final Fit fit;
    private final boolean strict;

    /**
     * One test of one response.
     *
     * @param response the response's name
     * @param name {@code dispersion}, which is two-sided, or {@code zeros}, which looks for an excess
     * @param observed the variance of the rows as a multiple of the family's, or the number of zeros
     * @param expected what the model expects of that
     * @param probability the p-value
     */
    public record Test(String response, String name, double observed, double expected, double probability) {}

    private ModelChecks(Engine engine, Model model, Fit fit, List<Response> responses, long seed, boolean strict) {
        this.engine = engine;
        this.fit = fit;
        this.strict = strict;
        List<Matrix> drawn = null;
        RandomGenerator random = Seeds.generator(seed, 2);
        for (Response response : responses) {
            FittedResponse fitted = FittedResponse.of(engine, response, fit);
            Optional<String> reason = CountScreen.whyUntestable(response, fitted);
            if (reason.isPresent()) {
                notes.add("'" + response.name() + "' has no tests of dispersion or zeros: " + reason.get() + ".");
                continue;
            }
            if (drawn == null) {
                drawn = engine.drawEffects(model, fit, Seeds.mix(seed, 0));
            }
            test(
                    response,
                    fitted,
                    new CountScores(response, fitted, new LinearPredictor(fit, response).given(drawn)),
                    random);
        }
    }

    /** Tests each response of a fit that can be tested. The seed fixes every draw. */
    public static ModelChecks of(Engine engine, Model model, Fit fit, long seed) {
        return new ModelChecks(engine, model, fit, model.responses(), seed, false);
    }

    /**
     * Returns notes on plain failures of the tests alone, cheaply enough to follow every fit. One pass over the counted
     * rows decides whether the tests are run. It throws nothing: if they fail to run, a note says so.
     */
    public static List<String> screen(Engine engine, Model model, Fit fit) {
        try {
            List<Response> suspects = model.responses().stream()
                    .filter(response -> CountScreen.isSuspicious(engine, response, fit, STRICT_SHARE))
                    .toList();
            return new ModelChecks(engine, model, fit, suspects, 1, true).notes();
        } catch (RuntimeException e) {
            return List.of("The fit could not be checked for overdispersion and excess zeros: " + e.getMessage());
        }
    }

    /** Returns the tests, one response after another. */
    public List<Test> tests() {
        return List.copyOf(tests);
    }

    /** Returns what to try for each test with a p-value below 0.01, and why a response was not tested. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    private void test(Response response, FittedResponse fitted, CountScores scores, RandomGenerator random) {
        String name = response.name();
        double[] tails = scores.probabilities(random);
        if (Double.isNaN(tails[0])) {
            if (!strict) {
                notes.add("'" + name + "' has no tests of dispersion or zeros: its family gives no variance.");
            }
            return;
        }
        // Rows lie too close to effects that were predicted and not drawn, or drawn as if weights were more rows.
        boolean oneSided = (fit.algebra() == Algebra.ITERATIVE || response.hasWeights())
                && !response.effects().isEmpty();
        Test dispersion = new Test(
                name,
                "dispersion",
                scores.dispersion(),
                1,
                Math.min(1, 2 * Math.min(tails[0], oneSided ? 1 : tails[1])));
        Test zeros = new Test(name, "zeros", scores.zeros(), scores.expectedZeros(), tails[2]);
        tests.addAll(List.of(dispersion, zeros));
        if (oneSided && !strict) {
            notes.add("With " + (response.hasWeights() ? "weights" : "iterative algebra") + " the tests of '" + name
                    + "' are cautious, and cannot find underdispersion.");
        }
        boolean overdispersed = dispersion.observed() > 1;
        if (fails(dispersion)) {
            notes.add("'" + name + "' is " + (overdispersed ? "overdispersed" : "underdispersed") + ": its variance is "
                    + Digits.fixed(dispersion.observed(), 2) + " times the model's (" + pValue(dispersion)
                    + (Denominator.sandwich(fit).isPresent()
                            ? "). The cluster-robust errors allow for that, but the likelihood and predictions do not."
                            : "), so the standard errors may be too " + (overdispersed ? "small." : "large."))
                    + advice(fitted, overdispersed));
        }
        if (fails(zeros) && zeros.observed() > zeros.expected()) {
            notes.add("'" + name + "' has " + Digits.fixed(zeros.observed(), 0) + " zeros where the model expects "
                    + Digits.fixed(zeros.expected(), 1)
                    + (zeros.observed() < (1 + STRICT_SHARE) * zeros.expected()
                            ? ", but too many given the size of its other counts"
                            : "")
                    + " (" + pValue(zeros) + ")."
                    + inflation(response, fails(dispersion) && overdispersed));
        }
    }

    private boolean fails(Test test) {
        return strict
                ? test.probability() < STRICT_LEVEL && Math.abs(test.observed() / test.expected() - 1) > STRICT_SHARE
                : test.probability() < LEVEL;
    }

    private static String pValue(Test test) {
        return test.probability() < 1e-4 ? "p < 0.0001" : "p = " + Digits.fixed(test.probability(), 4);
    }

    private String advice(FittedResponse fitted, boolean overdispersed) {
        List<String> present =
                engine.plugins(Family.class).stream().map(Family::name).toList();
        List<String> names = engine.plugin(Family.class, fitted.fitted.family()).alternatives(overdispersed).stream()
                .filter(present::contains)
                .toList();
        if (names.isEmpty()) {
            return overdispersed ? " Try a random effect for each row." : "";
        }
        return " Try {family = " + String.join("} or {family = ", names) + "}.";
    }

    private String inflation(Response response, boolean overdispersed) {
        return engine.plugins(Modifier.class).stream()
                .filter(modifier -> modifier.structuralZero().isPresent())
                .map(Modifier::name)
                .findFirst()
                .map(name -> response.modifications().modifiers().contains(name)
                        ? " Try covariates in {" + name + "}."
                        : (overdispersed ? " Overdispersion alone can cause that. If they remain, try {" : " Try {")
                                + name + " = 1}.")
                .orElse("");
    }
}
