package org.polymix.inference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.inference.comparison.Comparability;
import org.polymix.inference.comparison.RelatedNesting;
import org.polymix.inference.comparison.TermNesting;
import org.polymix.inference.numerics.Distributions;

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
        fits.forEach((name, saved) -> Comparability.requireLikelihood(name, saved.fit()));
        List<Map.Entry<String, SavedFit>> ordered = fits.entrySet().stream()
                .sorted(Comparator.comparingInt(
                        e -> e.getValue().fit().estimates().size()))
                .toList();
        for (int k = 0; k < ordered.size(); k++) {
            for (int other = 0; other < k; other++) {
                Comparability.requireComparable(
                        ordered.get(other).getKey() + " and " + ordered.get(k).getKey(),
                        ordered.get(other).getValue().stored(),
                        ordered.get(k).getValue().stored());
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
        boolean worse = statistic < -1e-3 - 3 * error
                || (smaller != null && !RelatedNesting.allows(smaller.stored(), saved.stored()));
        if (smaller != null && before != null) {
            String pair = name + " against " + rows.get(rows.size() - 1).name();
            if (worse || degrees == 0) {
                notes.add("There is no test of " + pair
                        + ", since neither is nested in the other. Compare them by AIC or BIC.");
            } else if (!TermNesting.seemsNested(before, fit) || !RelatedNesting.keepsIndependent(before, fit)) {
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
                worse ? Double.NaN : Distributions.noisyChiSquaredTail(statistic, degrees, error)));
    }

    private void noteBoundary(String pair, SavedFit smaller, SavedFit saved) {
        if (RelatedNesting.isIrregular(smaller.stored(), saved.stored())) {
            notes.add("The test of " + pair
                    + " is not regular: some further parameters mean nothing in the smaller model, as a range does"
                    + " when its variance is zero. Its p-value is only a rough guide.");
        } else if (TermNesting.boundedParameters(saved.fit()) > TermNesting.boundedParameters(smaller.fit())) {
            notes.add("The test of " + pair
                    + " is on the boundary, since a variance, an overdispersion or a chance of excess zeros"
                    + " cannot be negative. Its p-value is too large: by half, for a single one.");
        }
    }
}
