package org.polymix.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.spi.Parameter;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Spectrum;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Part;
import org.polymix.engine.problem.Problem;
import org.polymix.engine.score.WorkingModel;

/**
 * Starts from which a higher peak of the likelihood might be reached. A variance can have two peaks when its levels
 * are few or very uneven: the large levels agree, and a small one lies far off. So can it when a covariate has another
 * slope between the levels than within them. Each variance that is open to this is tried very small and very large.
 */
final class AlternativeStarts {
    /** Up to so many rows and operations in a factor, a further search costs nothing to speak of. */
    private static final int SMALL_ROWS = 3000;

    private static final double SMALL_FACTOR = 1e6;
    private static final int FEW_LEVELS = 15;
    private static final double UNEVEN = 4;
    private static final int MOST_COMPONENTS = 4;

    /** How far below the higher peak of the levels' own likelihood the lower one is still worth a search. */
    private static final double RIVAL = 5;

    /** Effects of this root mean square on the link scale decide most binary or ordinal rows. */
    private static final double LARGE_EFFECTS = 2.5;

    private static final double[] SCALES = {0.5, 2};

    /** About the variance of the noise that a link stands for. */
    private static final double LINK_VARIANCE = 2;

    /** The family's parameters need only come near their best values for the means that are held. */
    private static final int STEPS_GIVEN_MEANS = 5;

    private AlternativeStarts() {}

    static List<double[]> starts(ScoreFunction function, Information information) {
        Problem problem = function.model.problem;
        boolean small = problem.layout.rows <= SMALL_ROWS && function.model.factorOperations() < SMALL_FACTOR;
        double[] parameters = function.revisit(information.point).parameters;
        List<double[]> starts = new ArrayList<>();
        double[] together = parameters.clone();
        int moved = 0;
        for (Block group : problem.layout.groups) {
            Geometry geometry = information.blocks.get(group.index);
            int size = group.structure.rows;
            List<Levels> components = IntStream.range(0, size <= MOST_COMPONENTS || small ? size : 0)
                    .mapToObj(c -> new Levels(function.model.levelEvidence(group, c)))
                    .toList();
            boolean weak = DoubleStream.of(geometry.signal().values).anyMatch(signal -> signal < 1);
            boolean doubtful = small
                    ? weak || group.count < FEW_LEVELS || components.stream().anyMatch(Levels::isUneven)
                    : (weak && size == 1 && group.count < FEW_LEVELS)
                            || components.stream().anyMatch(Levels::hasTwoPeaks);
            if (doubtful && !components.isEmpty()) {
                covariances(components, Matrices.outer(geometry.factor)).forEach(covariance -> {
                    double[] start = parameters.clone();
                    group.put(group.structure.start(covariance), start);
                    starts.add(start);
                });
                group.put(group.structure.start(covariance(components, c -> true, 0)), together);
                moved++;
            }
        }
        // The effects can also take over together, or take over a family's own dispersion.
        for (Part part : problem.layout.parts) {
            for (int j = 0; moved > 0 && j < part.own.length; j++) {
                Parameter parameter = part.outcome.parameters.get(j);
                if (parameter.isPositive() && !parameter.atInfinity().isEmpty()) {
                    part.putFamilyParameter(j, 100 * parameter.start(), together);
                    moved++;
                }
            }
        }
        if (moved > 1) {
            starts.add(together);
        }
        information.blocks.forEach(geometry -> starts.addAll(otherRelations(geometry, parameters, small)));
        starts.addAll(otherScales(function, parameters, small));
        withHighMeans(function, parameters, small).ifPresent(starts::add);
        return starts;
    }

    /**
     * A cell with many zeros may have a low mean, or a high one with many structural zeros or a wide spread. The first
     * search sets out from the low mean. This start holds the means high while the family's parameters adapt to them.
     */
    private static Optional<double[]> withHighMeans(ScoreFunction function, double[] peak, boolean small) {
        boolean regressed = function.layout.parts.stream()
                .anyMatch(part -> !part.outcome.boundedRegressions().isEmpty());
        if (!small || !regressed) {
            return Optional.empty();
        }
        WorkingModel plain = function.model.withoutEffects();
        ScoreFunction givenMeans = ScoreFunction.givenFixed(plain, function.trace);
        FitOptions brief = FitOptions.defaults().withMaxIterations(STEPS_GIVEN_MEANS);
        try {
            SearchResult level = new SearchResult(plain.starts().highLevel());
            Search search = new Search(givenMeans, brief, StoppingRule.REGRESSION, level);
            double[] withoutEffects = search.run(false).parameters();
            double[] start = peak.clone();
            System.arraycopy(withoutEffects, 0, start, 0, withoutEffects.length);
            return Optional.of(start);
        } catch (InfeasibleException e) {
            return Optional.empty();
        }
    }

    private static List<double[]> otherScales(ScoreFunction function, double[] peak, boolean small) {
        Layout layout = function.layout;
        if (!small
                || !layout.parts.stream().allMatch(part -> function.model.categoricalEffects(part) > LARGE_EFFECTS)) {
            return List.of();
        }
        return DoubleStream.of(SCALES)
                .mapToObj(factor -> inProportion(layout, peak, factor))
                .toList();
    }

    /**
     * Where large effects decide most binary or ordinal rows, the data fix little but the ratios of the coefficients
     * to the standard deviations, and the Laplace likelihood has peaks at several common scales. So this start
     * multiplies the standard deviations by a factor, and keeps those ratios.
     */
    private static double[] inProportion(Layout layout, double[] peak, double factor) {
        double[] start = peak.clone();
        for (Block group : layout.groups) {
            double[] own = group.of(peak);
            double[][] covariance = Matrices.scaled(group.structure.covariance(own), factor * factor);
            group.put(group.structure.nearest(covariance, own), start);
        }
        double growth = Math.sqrt(latentVariance(layout, start) / latentVariance(layout, peak));
        Vectors.put(start, 0, growth, peak, 0, layout.fixed);
        return start;
    }

    private static double latentVariance(Layout layout, double[] parameters) {
        return LINK_VARIANCE
                + layout.groups.stream()
                        .mapToDouble(group -> group.totalVariance(parameters))
                        .sum();
    }

    /**
     * A field can fit at a short range and at a long one. Where its variance has vanished, no score leads to either.
     */
    private static List<double[]> otherRelations(Geometry geometry, double[] parameters, boolean small) {
        Block block = geometry.block;
        boolean vanished = DoubleStream.of(geometry.signal().values).allMatch(signal -> signal < Geometry.VANISHED);
        List<double[]> starts = new ArrayList<>();
        if (block.related != null && (small || vanished)) {
            for (int j = block.end; j < block.stop; j++) {
                for (double shift : new double[] {-2, 2}) {
                    double[] start = parameters.clone();
                    block.putRelation(block.related.first(), start);
                    start[j] += shift;
                    if (vanished) {
                        block.put(
                                block.structure.start(Matrices.scaled(
                                        Matrices.choleskyInverse(Matrices.forcedCholesky(geometry.metric)), 0.1)),
                                start);
                    }
                    starts.add(start);
                }
            }
        }
        return starts;
    }

    /** Returns all variances small, and all large with correlations of either sign; then each large alone. */
    private static List<double[][]> covariances(List<Levels> components, double[][] present) {
        int size = components.size();
        List<double[][]> all = new ArrayList<>();
        if (IntStream.range(0, size)
                .anyMatch(c -> present[c][c] > components.get(c).least())) {
            all.add(covariance(components, c -> false, 0));
        }
        for (double correlation : size == 1 ? new double[1] : new double[] {0.8, -0.8}) {
            all.add(covariance(components, c -> true, correlation));
        }
        if (size > 1 && size <= MOST_COMPONENTS) {
            for (int alone = 0; alone < size; alone++) {
                int large = alone;
                all.add(covariance(components, c -> c == large, 0));
            }
        }
        return all;
    }

    private static double[][] covariance(List<Levels> components, IntPredicate large, double correlation) {
        double[][] matrix = new double[components.size()][components.size()];
        double[] deviations = new double[matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            int row = i;
            Arrays.setAll(matrix[i], j -> Math.pow(correlation, Math.abs(row - j)));
            deviations[i] = Math.sqrt(
                    large.test(i) ? components.get(i).most() : components.get(i).least());
        }
        return Spectrum.scaled(matrix, deviations);
    }

    /** One component's levels as independent normal estimates of their effects. */
    private static final class Levels {
        private static final int MOST_SCANNED = 200;

        private final double[] variances;
        private final double[] squares;

        Levels(double[][] evidence) {
            // A level with next to no information, such as one with perfectly predicted rows, says nothing.
            double least = 1e-9 * DoubleStream.of(evidence[0]).max().orElse(0);
            int[] informed = IntStream.range(0, evidence[0].length)
                    .filter(k -> evidence[0][k] > least)
                    .toArray();
            variances =
                    IntStream.of(informed).mapToDouble(k -> 1 / evidence[0][k]).toArray();
            squares = IntStream.of(informed)
                    .mapToDouble(k -> evidence[1][k] * evidence[1][k])
                    .toArray();
        }

        boolean isUneven() {
            return DoubleStream.of(variances).max().orElse(1)
                    > UNEVEN * DoubleStream.of(variances).min().orElse(1);
        }

        /** Returns a variance that hardly shows in any level. */
        double least() {
            return 0.02 * DoubleStream.of(variances).min().orElse(1);
        }

        /** Returns a variance under which a typical level's effect is hardly shrunk. */
        double most() {
            double typical = DoubleStream.of(variances)
                    .sorted()
                    .skip(variances.length / 2)
                    .findFirst()
                    .orElse(1);
            return Math.max(
                    10 * typical,
                    Math.min(
                            100 * typical,
                            2 * DoubleStream.of(squares).average().orElse(0)));
        }

        boolean hasTwoPeaks() {
            if (variances.length > MOST_SCANNED || !isUneven()) {
                return false;
            }
            double largest = 4 * DoubleStream.of(squares).max().orElse(0);
            double[] values = DoubleStream.iterate(least(), v -> v < largest, v -> 2 * v)
                    .limit(100)
                    .map(this::logLik)
                    .toArray();
            double highest = DoubleStream.of(values).max().orElse(0);
            return IntStream.range(0, values.length - 1)
                            .filter(k -> (k == 0 || values[k] > values[k - 1]) && values[k] > values[k + 1])
                            .filter(k -> values[k] > highest - RIVAL)
                            .count()
                    > 1;
        }

        private double logLik(double variance) {
            double sum = 0;
            for (int k = 0; k < variances.length; k++) {
                sum -= (Math.log(variance + variances[k]) + squares[k] / (variance + variances[k])) / 2;
            }
            return sum;
        }
    }
}
