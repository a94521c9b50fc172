package org.polymix.study;

import java.util.List;
import org.polymix.inference.Sample;

/** The replicates of one parameter under one method in one scenario, and their summaries with Monte Carlo errors. */
final class ParameterSummary {
    final ReplicateEstimate first;
    final Sample estimates;
    final Sample errors;
    final Sample squares;

    /** An estimate on the boundary has no interval, and counts as a miss. */
    final Sample covered;

    final Sample seconds;
    final int failures;

    ParameterSummary(List<ReplicateEstimate> rows) {
        first = rows.get(0);
        List<ReplicateEstimate> sound =
                rows.stream().filter(ReplicateEstimate::isSound).toList();
        double truth = first.truth();
        estimates = Sample.of(sound.stream().mapToDouble(ReplicateEstimate::estimate));
        errors = Sample.of(sound.stream().mapToDouble(row -> row.estimate() - truth));
        squares = Sample.of(sound.stream().mapToDouble(row -> Math.pow(row.estimate() - truth, 2)));
        covered = Sample.of(sound.stream()
                .filter(row -> !Double.isNaN(truth))
                .mapToDouble(row -> row.lower() <= truth && !(row.upper() < truth) ? 1 : 0));
        seconds = Sample.of(rows.stream().mapToDouble(ReplicateEstimate::seconds));
        failures = rows.size() - sound.size();
    }

    double median() {
        return estimates.quantile(0.5);
    }

    /** Half the gap between the order statistics that lie one binomial standard deviation either side. */
    double medianError() {
        double reach = 0.5 / Math.sqrt(estimates.size());
        return estimates.size() < 2
                ? Double.NaN
                : (estimates.quantile(0.5 + reach) - estimates.quantile(0.5 - reach)) / 2;
    }

    double rmse() {
        return Math.sqrt(squares.mean());
    }

    double rmseError() {
        return squares.error() / (2 * rmse());
    }
}
