package org.polymix.checks;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Support;

/** The checks of a family. One of an ability that the family does not claim passes. */
public final class FamilyChecks {
    private FamilyChecks() {}

    /** Returns a few observations that span a support. */
    public static Observations typical(Support support) {
        return switch (support) {
            case REAL -> Observations.of("y", -2.5, -0.3, 0, 0.8, 3.1);
            case POSITIVE -> Observations.of("y", 0.2, 0.9, 1.5, 2.4, 6);
            case COUNTS -> Observations.of("y", 0, 1, 2, 7, 30);
            case SUCCESSES -> Observations.of("y", 0, 1, 0, 3, 7, 25).withTrials(1, 1, 7, 7, 7, 60);
            case CATEGORIES -> Observations.of("y", 0, 1, 1, 2, 3);
        };
    }

    /** Returns a few observations that span what a family can take, within its bounds. */
    public static Observations typical(Family family) {
        Support support = family.support();
        Bounds bounds = family.bounds();
        Observations all = typical(support);
        if (support == Support.REAL || support == Support.POSITIVE) {
            DoubleStream values = IntStream.range(0, all.size()).mapToDouble(all::value);
            if (!bounds.equals(support == Support.REAL ? Bounds.NONE : Bounds.POSITIVE)) {
                values = DoubleStream.of(-1.6, -0.4, 0.1, 0.7, 1.5).map(bounds::fromLink);
            }
            DoubleStream zero = family.hasMassAtZero() ? DoubleStream.of(0) : DoubleStream.empty();
            return Observations.of(
                    "y", DoubleStream.concat(values, zero).distinct().toArray());
        }
        double least = Math.max(Math.floor(bounds.lower()) + 1, FamilyProbes.refusesZero(family, all) ? 1 : 0);
        double most = Math.ceil(bounds.upper()) - 1;
        return all.withValues(IntStream.range(0, all.size())
                .mapToDouble(i -> Math.min(most, Math.max(least, all.value(i))))
                .toArray());
    }

    /**
     * Returns the checks, made at these observations and at the parameters that the family starts from for them.
     * Further columns are given a few values that are not zero, of which the first that suits the density is kept.
     */
    public static List<Check> of(Family family, Observations observations) {
        return of(family, observations, Map.of());
    }

    /** Returns the checks at a value for each further column, by its role. An empty map leaves them to be chosen. */
    public static List<Check> of(Family family, Observations observations, Map<String, Double> columns) {
        FamilyProbes probes = new FamilyProbes(
                family, observations, columns.isEmpty() ? ColumnChecks.typical(family, observations) : columns);
        if (probes.columns.isEmpty()) {
            return of(probes);
        }
        Check same = new Check("withColumns keeps the density", () -> ColumnChecks.check(family, probes));
        return Stream.concat(Stream.of(same), of(probes).stream())
                .map(check -> check.at(probes.columns.toString()))
                .toList();
    }

    private static List<Check> of(FamilyProbes probes) {
        DerivativeChecks derivatives = new DerivativeChecks(probes);
        DistributionChecks distribution = new DistributionChecks(probes);
        return List.of(
                new Check("derivatives match differences, far into the tails", derivatives::inPredictor),
                new Check("a batch equals its rows, at every order", derivatives::batches),
                new Check("parameter derivatives match differences", derivatives::inParameters),
                new Check("a log-concave density never curves upwards", derivatives::concavity),
                new Check("thresholds shift with the predictor", derivatives::thresholds),
                new Check("starts are finite", derivatives::starts),
                new Check("the density has a total of one", distribution::total),
                new Check("the mean matches the density", distribution::mean),
                new Check("the variance matches the density", distribution::variance),
                new Check("the information matches the density", distribution::information),
                new Check("the tails match the density", () -> TailChecks.check(probes)),
                new Check("draws match the density", distribution::draws),
                new Check("the convolution matches quadrature", distribution::convolution),
                new Check("a Gaussian family has the normal density", distribution::gaussian),
                new Check("the dichotomy matches the density", distribution::dichotomy));
    }
}
