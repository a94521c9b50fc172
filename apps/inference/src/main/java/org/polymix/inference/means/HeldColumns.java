package org.polymix.inference.means;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Family;
import org.polymix.inference.fitted.FittedResponse;

/** A family's mean as a function of η, at the values that its further columns have in each marginal mean. */
final class HeldColumns {
    private static final double SAME = 1e-6;

    private final Family family;
    private final double[] parameters;
    private final List<Map<String, Double>> values;

    HeldColumns(Family family, double[] parameters, List<Map<String, Double>> values) {
        this.family = family;
        this.parameters = parameters;
        this.values = values;
    }

    /** Averages each further column over one mean's points: every so many rows of a grid, from the first. */
    static Map<String, Double> average(Response grid, int first, int stride, double[] shares) {
        Map<String, Double> averages = new TreeMap<>();
        for (String role : grid.columns()) {
            for (int row = first; row < grid.rows(); row += stride) {
                averages.merge(role, shares[row / stride] * grid.column(role).applyAsDouble(row), Double::sum);
            }
        }
        return averages;
    }

    double mean(int index, double eta) {
        return at(values.get(index)).mean(eta, parameters);
    }

    /** Returns the family's antilog if differences of η are still those log ratios. A floor, for one, spoils that. */
    Optional<String> antilog() {
        if (!FittedResponse.hasColumns(family)) {
            return family.antilog();
        }
        return family.antilog().filter(kind -> keepsRatios(kind.equals("odds")));
    }

    private boolean keepsRatios(boolean odds) {
        double[] differences = values.stream()
                .distinct()
                .map(this::at)
                .flatMapToDouble(held -> DoubleStream.of(-1, 1).map(eta -> {
                    double mean = held.mean(eta, parameters);
                    return Math.log(odds ? mean / (1 - mean) : mean) - eta;
                }))
                .toArray();
        return DoubleStream.of(differences).allMatch(difference -> Math.abs(difference - differences[0]) < SAME);
    }

    private Family at(Map<String, Double> columns) {
        return family.withColumns(role -> Optional.ofNullable(columns.get(role))
                .orElseThrow(
                        () -> new InvalidInputException("This saved fit is too old to hold the mean of its column for '"
                                + role + "'. Fit and save again, or keep the means on the scale of the link.")));
    }
}
