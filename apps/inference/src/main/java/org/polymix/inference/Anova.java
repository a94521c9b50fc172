package org.polymix.inference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Bounds;

/** Likelihood-ratio tests and information criteria over fits of the same rows, from the smallest to the largest. */
public final class Anova {
    private final List<Row> rows = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();

    /** One fit, with its test against the one before. What does not apply is NaN. */
    public interface Row {
        /** Returns the name that the fit was given. */
        String name();

        /** Returns the number of parameters. */
        int parameters();

        /** Returns the log-likelihood. */
        double logLik();

        /** Returns Akaike's criterion. */
        double aic();

        /** Returns Schwarz's criterion. */
        double bic();

        /** Returns twice the rise in log-likelihood. */
        double chiSquared();

        /** Returns the number of further parameters. */
        double degrees();

        /** Returns the p-value from the chi-squared distribution. */
        double probability();
    }

    private record Line(
            String name,
            int parameters,
            double logLik,
            double aic,
            double bic,
            double chiSquared,
            double degrees,
            double probability)
            implements Row {}

    private Anova() {}

    /** Compares fits, given by name.
     * @throws InvalidInputException if their likelihoods do not compare */
    public static Anova of(Map<String, SavedFit> fits) {
        if (fits.size() < 2) {
            throw new InvalidInputException("A comparison needs at least two different fits.");
        }
        Anova anova = new Anova();
        fits.forEach((name, saved) -> requireLikelihood(name, saved.fit()));
        List<Map.Entry<String, SavedFit>> ordered = fits.entrySet().stream()
                .sorted(Comparator.comparingInt(
                        e -> e.getValue().fit().estimates().size()))
                .toList();
        for (int k = 0; k < ordered.size(); k++) {
            for (int other = 0; other < k; other++) {
                requireComparable(
                        ordered.get(other).getKey() + " and " + ordered.get(k).getKey(),
                        ordered.get(other).getValue(),
                        ordered.get(k).getValue());
            }
            anova.add(
                    ordered.get(k).getKey(),
                    ordered.get(k).getValue(),
                    k == 0 ? null : ordered.get(k - 1).getValue());
        }
        return anova;
    }

    /** Returns the fits in order of their number of parameters. */
    public List<Row> rows() {
        return List.copyOf(rows);
    }

    /** Returns what must be known to read the tests. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    private void add(String name, SavedFit saved, @Nullable SavedFit smaller) {
        Fit fit = saved.fit();
        Fit before = smaller == null ? null : smaller.fit();
        double statistic = before == null ? Double.NaN : 2 * (fit.logLik() - before.logLik());
        double degrees = before == null
                ? Double.NaN
                : fit.estimates().size() - before.estimates().size();
        double error = before == null ? 0 : 2 * Math.hypot(fit.logLikError(), before.logLikError());
        boolean worse = statistic < -1e-3 - 3 * error || (smaller != null && !RelatedNesting.allows(smaller, saved));
        if (smaller != null && before != null) {
            String pair = name + " against " + rows.get(rows.size() - 1).name();
            if (worse || degrees == 0) {
                notes.add("There is no test of " + pair
                        + ", since neither is nested in the other. Compare them by AIC or BIC.");
            } else if (!seemsNested(before, fit) || !RelatedNesting.keepsIndependent(before, fit)) {
                notes.add("The test of " + pair
                        + " holds only if the models are nested, which the names of their terms do not show.");
            }
            if (!worse && degrees > 0 && error > 0) {
                notes.add(String.format(
                        Locale.ROOT,
                        "The chi-squared of %s has a Monte Carlo error of %.2f. Its p-value allows for that.",
                        pair,
                        error));
            }
            if (!worse && degrees > 0) {
                noteBoundary(pair, smaller, saved);
            }
        }
        if (fit.unbounded().rows() > 0) {
            notes.add(name + " has infinite estimates, through separation. Its likelihood is the limit, and all its"
                    + " parameters are counted, so a chi-squared p-value is only a rough guide.");
        }
        rows.add(new Line(
                name,
                fit.estimates().size(),
                fit.logLik(),
                Criteria.penalised(fit, 2),
                Criteria.penalised(fit, Criteria.logRows(fit)),
                statistic,
                degrees,
                worse ? Double.NaN : tail(statistic, degrees, error)));
    }

    private void noteBoundary(String pair, SavedFit smaller, SavedFit saved) {
        if (RelatedNesting.isIrregular(smaller, saved)) {
            notes.add("The test of " + pair
                    + " is not regular: some further parameters mean nothing in the smaller model, as a range does"
                    + " when its variance is zero. Its p-value is only a rough guide.");
        } else if (variances(saved.fit()) > variances(smaller.fit())) {
            notes.add("The test of " + pair
                    + " is on the boundary, since a variance, an overdispersion or a chance of excess zeros"
                    + " cannot be negative. Its p-value is too large: by half, for a single one.");
        }
    }

    /**
     * Returns the chance that a chi-squared variable plus a normal error exceeds the statistic, by the trapezoidal
     * rule.
     */
    static double tail(double statistic, double degrees, double error) {
        if (error == 0) {
            return Distributions.chiSquaredTail(statistic, degrees);
        }
        double sum = 0;
        for (int k = -800; k <= 800; k++) {
            double z = k / 100.0;
            sum += Math.exp(-z * z / 2) * Distributions.chiSquaredTail(Math.max(0, statistic - error * z), degrees);
        }
        return Math.min(1, sum / 100 / Math.sqrt(2 * Math.PI));
    }

    /** A further modifier can be undone only through a parameter that it brings, and another link cannot be. */
    private static boolean seemsNested(Fit small, Fit large) {
        ToLongFunction<Fit> modifiers = fit -> fit.responses().stream()
                .mapToLong(r -> r.modifications().modifiers().size())
                .sum();
        long added = modifiers.applyAsLong(large) - modifiers.applyAsLong(small);
        return names(large).containsAll(names(small)) && (added == 0 || added <= regressed(large) - regressed(small));
    }

    private static long regressed(Fit fit) {
        return fit.responses().stream()
                .mapToLong(r -> r.regressedBounds().size())
                .sum();
    }

    private static List<String> names(Fit fit) {
        List<String> names = new ArrayList<>();
        fit.fixed().forEach(e -> names.add(e.name()));
        fit.random()
                .forEach(block -> block.components()
                        .names()
                        .forEach(c -> names.add(c + "|" + block.name().replaceFirst("\\.\\d+$", ""))));
        for (ResponseFit response : fit.responses()) {
            names.add("link " + response.modifications().link().orElse(""));
            names.addAll(response.modifications().modifiers());
            response.familyParameters().stream()
                    .filter(e -> !e.predictor().isEmpty() && !e.term().equals(Estimability.INTERCEPT))
                    .map(Estimate::name)
                    .forEach(names::add);
        }
        return names;
    }

    /** Counts what cannot be negative: variances, and a family's bounded parameters, such as an overdispersion. */
    private static long variances(Fit fit) {
        return fit.random().stream()
                        .mapToInt(block -> block.components().size())
                        .sum()
                + fit.residual().size()
                + fit.familyParameters().stream()
                        .filter(e -> e.bounds().isBounded())
                        .count()
                + fit.responses().stream()
                        .flatMap(r -> r.regressedBounds().values().stream())
                        .filter(Bounds::isBounded)
                        .count();
    }

    private static void requireLikelihood(String name, Fit fit) {
        if (!fit.maximized()) {
            throw new InvalidInputException(name + " was fitted by " + fit.method()
                    + ", which solves equations or a pseudo-likelihood, and maximises no likelihood. Fit it by"
                    + " ecme, laplace, agq, ep or exact.");
        }
        if (!fit.converged()) {
            throw new InvalidInputException(name + " did not converge, so its likelihood is not the maximum.");
        }
    }

    private static void requireComparable(String pair, SavedFit first, SavedFit second) {
        Function<SavedFit, List<String>> files = saved -> saved.data().stream()
                .limit((long) saved.data().size() - saved.furtherTables())
                .map(name -> name.replaceFirst(".*[/\\\\]", ""))
                .toList();
        if (differ(first, second, Fingerprint::values)
                && !differ(first, second, Fingerprint::lines)
                && first.fit().residual().size() != second.fit().residual().size()) {
            throw new InvalidInputException(pair
                    + " differ in their responses or in what their weights mean, so their likelihoods do not"
                    + " compare. A weight divides the variance of a plain normal row, and multiplies the"
                    + " log-density of any other. For the second meaning, fit the normal response with the"
                    + " parameter formula 'sigma ~ 1'.");
        }
        if (differ(first, second, Fingerprint::values)
                || (files.apply(first).equals(files.apply(second)) && differ(first, second, Fingerprint::lines))) {
            throw new InvalidInputException(pair
                    + " were fitted to different rows or responses, so their likelihoods do not compare."
                    + " Missing cells may have left out different rows: remove those from the data, and fit"
                    + " again.");
        }
        if (differ(first, second, Fingerprint::discrete)) {
            throw new InvalidInputException("Of " + pair
                    + ", one gives the response a probability and the other a density, and these do not compare.");
        }
        if (differ(first, second, Fingerprint::atoms)) {
            throw new InvalidInputException("Of " + pair
                    + ", one gives the zeros a probability and the other a density, and these do not compare.");
        }
        if (differ(first, second, Fingerprint::censoring)) {
            throw new InvalidInputException(
                    pair + " are censored differently, so their likelihoods are of different events and do not compare."
                            + " Fit both with the same censoring.");
        }
        Fit a = first.fit();
        Fit b = second.fit();
        if (a.criterion() != b.criterion()) {
            throw new InvalidInputException(
                    "Of " + pair + ", one was fitted by ML and the other by REML. Fit both with {ml}.");
        }
        boolean fine = Stream.of(first, second)
                .allMatch(saved -> saved.fingerprints().get(0).fine().isPresent());
        if (a.criterion() == Criterion.REML
                && differ(first, second, print -> fine ? print.fixed() + print.fine() : print.fixed())) {
            throw new InvalidInputException(pair
                    + " are REML fits with different fixed effects, so their likelihoods do not compare. Fit"
                    + " both with {ml}.");
        }
        if (!isExact(a)
                && !isExact(b)
                && !(a.method().equals(b.method())
                        && (a.settings().equals(b.settings())
                                || !a.monteCarloErrors().isEmpty()))) {
            throw new InvalidInputException(pair
                    + " approximate the likelihood in different ways, which would be mistaken for a difference"
                    + " of the models. Fit both by one method, with the same settings.");
        }
    }

    private static boolean isExact(Fit fit) {
        return fit.random().isEmpty()
                || fit.residual().size() == fit.responses().size();
    }

    private static boolean differ(SavedFit first, SavedFit second, Function<Fingerprint, Object> part) {
        Function<SavedFit, List<String>> parts = saved -> saved.fingerprints().stream()
                .map(part)
                .map(Object::toString)
                .sorted()
                .toList();
        return !parts.apply(first).equals(parts.apply(second));
    }
}
