package org.polymix.inference.means;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.polymix.inference.numerics.Distributions;
import org.polymix.inference.numerics.LargestT;

/** Adjusts the p-values and intervals of each family of differences for their number. */
final class MeansAdjustment {
    /** A correlation that is off by less changes no printed digit. */
    private static final double EXACT = 1e-4;

    private final MeansRequest request;
    private final Map<Integer, LargestT> ranges = new HashMap<>();
    private final SortedSet<Integer> sizes = new TreeSet<>();
    private double largestCorrelationError;

    /** A p-value, and the number of standard errors from the estimate to each limit. */
    record AdjustedTest(double probability, double criticalValue) {}

    MeansAdjustment(MeansRequest request) {
        this.request = request;
    }

    /**
     * Adjusts differences that can all be tested.
     *
     * @param means the number of means that they involve
     * @param covariance that of two of them, by their indices
     */
    List<AdjustedTest> of(
            List<MeansEstimator.Value> family, int means, ToDoubleBiFunction<Integer, Integer> covariance) {
        if (family.isEmpty()) {
            return List.of();
        }
        sizes.add(family.size());
        if (request.multiplicity() == MeansRequest.Procedure.HOLM
                || request.multiplicity() == MeansRequest.Procedure.BONFERRONI) {
            return bonferroni(family, request.multiplicity() == MeansRequest.Procedure.HOLM);
        }
        LargestT largest = request.multiplicity() == MeansRequest.Procedure.DUNNETT
                ? dunnett(family.size(), covariance)
                : ranges.computeIfAbsent(
                        request.multiplicity() == MeansRequest.Procedure.TUKEY ? means : 2, LargestT::ofPairs);
        Map<Double, Double> criticalValues = new HashMap<>();
        return family.stream()
                .map(value -> new AdjustedTest(
                        largest.tail(value.estimate() / value.error(), value.degrees()),
                        criticalValues.computeIfAbsent(
                                value.degrees(), degrees -> largest.criticalValue(request.level(), degrees))))
                .toList();
    }

    /** Says what was done, unless each family has one difference, which needs no adjustment. */
    Optional<String> note() {
        if (sizes.isEmpty() || sizes.last() == 1) {
            return Optional.empty();
        }
        String method = switch (request.multiplicity()) {
            case NONE -> "are not adjusted";
            case TUKEY -> "are adjusted by Tukey's method";
            case HOLM -> "are adjusted by Holm's and Bonferroni's methods";
            case BONFERRONI -> "are adjusted by Bonferroni's method";
            case DUNNETT ->
                "are adjusted by Dunnett's method"
                        + (largestCorrelationError > EXACT ? ", in Hsu's approximation," : "");
        };
        return Optional.of("P-values and intervals " + method + " for " + (sizes.size() > 1 ? "up to " : "")
                + sizes.last() + " comparisons"
                + (request.by().isEmpty() ? "." : " within each level of " + String.join(" by ", request.by()) + "."));
    }

    private LargestT dunnett(int size, ToDoubleBiFunction<Integer, Integer> covariance) {
        double[] deviations = IntStream.range(0, size)
                .mapToDouble(i -> Math.sqrt(covariance.applyAsDouble(i, i)))
                .toArray();
        double[][] correlations = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                correlations[i][j] = covariance.applyAsDouble(i, j) / (deviations[i] * deviations[j]);
                correlations[j][i] = correlations[i][j];
            }
        }
        double[] loadings = LargestT.loadings(correlations);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                largestCorrelationError =
                        Math.max(largestCorrelationError, Math.abs(correlations[i][j] - loadings[i] * loadings[j]));
            }
        }
        return LargestT.ofLoadings(loadings);
    }

    /** Bonferroni's bound, which Holm's steps loosen for each larger p-value. */
    private List<AdjustedTest> bonferroni(List<MeansEstimator.Value> family, boolean holm) {
        int size = family.size();
        double[] p = family.stream()
                .mapToDouble(
                        value -> Distributions.fTail(Math.pow(value.estimate() / value.error(), 2), 1, value.degrees()))
                .toArray();
        int left = size;
        double running = 0;
        for (int i : IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> p[k]))
                .toList()) {
            running = Math.max(running, Math.min(1, (holm ? left : size) * p[i]));
            left--;
            p[i] = running;
        }
        double level = 1 - (1 - request.level()) / size;
        return IntStream.range(0, size)
                .mapToObj(i -> new AdjustedTest(
                        p[i], Distributions.criticalValue(level, family.get(i).degrees())))
                .toList();
    }
}
