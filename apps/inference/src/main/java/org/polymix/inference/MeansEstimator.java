package org.polymix.inference;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Alias;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.fit.ResponseFit;

/** Estimates the linear functions of a response's columns that a {@link MeansGrid} gives, on the scale of the link. */
final class MeansEstimator {
    final Set<String> notes = new LinkedHashSet<>();

    private final Fit fit;
    private final List<Estimate> estimates;
    private final Estimability span;
    private final Estimability rows;
    private final Estimability limit;

    /** The index among the estimates of each column, or −1, and of each threshold. */
    private final int[] places;

    private final int[] thresholds;
    private final int intercept;

    /** An estimate, which is NaN if the data do not determine it. */
    record Value(double estimate, double error, double degrees) {
        boolean isTestable() {
            return error > 0 && degrees > 0;
        }
    }

    MeansEstimator(Engine engine, SavedFit saved, ResponseFit response, List<String> columns, boolean ordinal) {
        fit = saved.fit();
        estimates = fit.estimates();
        List<Alias> aliases = saved.aliases(engine, response, columns)
                .orElseThrow(() -> new InvalidInputException("This fit dropped columns, and its file is too old to say"
                        + " which means are estimable. Fit and save again, or put the fitted data back at "
                        + String.join(" and ", saved.data()) + "."));
        span = Estimability.ofAliases(aliases, columns);
        rows = Estimability.ofRows(aliases, columns);
        limit = Estimability.ofLimit(fit);
        places = new int[columns.size()];
        Arrays.fill(places, -1);
        response.fixed().forEach(e -> places[columns.indexOf(e.name())] = estimates.indexOf(e));
        intercept = columns.indexOf(Estimability.INTERCEPT);
        thresholds = response.familyParameters().stream()
                .limit(ordinal ? response.categories().size() - 1 : 0)
                .mapToInt(estimates::indexOf)
                .toArray();
    }

    /** Takes the weight of each column, and then the offset. */
    Value of(String name, double[] weights) {
        double[] own = Arrays.copyOf(weights, places.length);
        double[] l = placed(weights);
        boolean spanned = span.holds(own) || rows.holds(own);
        if (!spanned || !limit.holds(l)) {
            notes.add(
                    spanned
                            ? "What depends on an estimate that separation makes infinite is marked as not estimable."
                            : "What needs a combination of predictors that the data lack, such as an empty cell, is"
                                    + " marked as not estimable.");
            return new Value(Double.NaN, Double.NaN, Double.NaN);
        }
        double estimate = weights[places.length]
                + used(l).mapToDouble(j -> l[j] * estimates.get(j).value()).sum();
        int fixed = fit.fixed().size();
        if (used(l).findAny().isEmpty() || used(l).anyMatch(j -> j >= fixed)) {
            return new Value(estimate, Math.sqrt(covariance(weights, weights)), Double.POSITIVE_INFINITY);
        }
        WaldTest test = WaldTests.of(fit, name, Matrix.of(1, fixed, Arrays.copyOf(l, fixed)), 0);
        if (Double.isNaN(test.standardError())) {
            notes.add(test.warning().orElse("The fit has no standard errors, so there are no intervals or tests."));
        }
        return new Value(estimate, test.standardError(), test.denominatorDegrees());
    }

    double covariance(double[] first, double[] second) {
        double[] a = placed(first);
        double[] b = placed(second);
        int[] others = used(b).toArray();
        Matrix covariance = fit.estimateCovariance();
        return used(a).mapToDouble(i -> a[i]
                        * IntStream.of(others)
                                .mapToDouble(j -> covariance.get(i, j) * b[j])
                                .sum())
                .sum();
    }

    /** Returns the weights of the estimates. A latent mean is measured from the mean of the thresholds. */
    private double[] placed(double[] weights) {
        double[] l = new double[estimates.size()];
        IntStream.range(0, places.length).filter(j -> places[j] >= 0).forEach(j -> l[places[j]] = weights[j]);
        IntStream.of(thresholds).forEach(j -> l[j] = -weights[intercept] / thresholds.length);
        return l;
    }

    private static IntStream used(double[] weights) {
        return IntStream.range(0, weights.length).filter(j -> weights[j] != 0);
    }
}
