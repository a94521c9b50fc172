package org.polymix.inference.means;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.polymix.api.fit.Alias;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.fit.ResponseFit;
import org.polymix.inference.fitted.EstimableFunctions;
import org.polymix.inference.fitted.FixedColumns;
import org.polymix.inference.hypotheses.WaldStatistic;

/** Estimates the linear functions of a response's columns that a {@link MeansGrid} gives, on the scale of the link. */
public final class MeansEstimator {
    final Set<String> notes = new LinkedHashSet<>();

    private final Fit fit;
    private final List<Estimate> estimates;
    private final EstimableFunctions span;
    private final EstimableFunctions rows;
    private final EstimableFunctions limit;

    /** The index among the estimates of each column, or −1, and of each threshold. */
    private final int[] places;

    private final int[] thresholds;
    private final int intercept;

    /** An estimate, which is NaN if the data do not determine it. */
    public record Value(double estimate, double error, double degrees) {
        boolean isTestable() {
            return error > 0 && degrees > 0;
        }
    }

    MeansEstimator(Fit fit, ResponseFit response, List<String> columns, List<Alias> aliases, boolean ordinal) {
        this.fit = fit;
        estimates = fit.estimates();
        span = EstimableFunctions.ofAliases(aliases, columns);
        rows = EstimableFunctions.ofRows(aliases, columns);
        limit = EstimableFunctions.ofLimit(fit);
        places = FixedColumns.places(columns, response, estimates);
        intercept = columns.indexOf(FixedColumns.INTERCEPT);
        thresholds = response.familyParameters().stream()
                .limit(ordinal ? response.categories().size() - 1 : 0)
                .mapToInt(estimates::indexOf)
                .toArray();
    }

    /** Takes the weight of each column, and then the offset. */
    Value of(String name, double[] weights) {
        double[] own = Arrays.copyOf(weights, places.length);
        double[] l = placed(weights);
        boolean spanned = span.isEstimable(own) || rows.isEstimable(own);
        if (!spanned || !limit.isEstimable(l)) {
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
        WaldStatistic test = WaldStatistic.of(fit, name, Matrix.of(1, fixed, Arrays.copyOf(l, fixed)), 0);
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
