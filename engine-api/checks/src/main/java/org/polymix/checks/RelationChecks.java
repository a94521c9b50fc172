package org.polymix.checks;

import static org.polymix.checks.Violation.require;
import static org.polymix.checks.Violation.requireClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Relation;
import org.polymix.api.spi.RelationInput;

/** The checks of a relation between levels. They invert Q densely, so an input should have at most some hundreds. */
public final class RelationChecks {
    private static final int REPEATS = 4;

    /** A stated variance may be that of some kind of level, such as a founder, but not far from all of them. */
    private static final double VARIANCE_FACTOR = 2;

    private final Relation relation;
    private final RelationInput input;
    private final RelatedLevels levels;

    private RelationChecks(Relation relation, RelationInput input) {
        this.relation = relation;
        this.input = input;
        levels = relation.relate(input);
    }

    /** Returns those of some small inputs that it accepts: times, places, and labels with three kinds of table. */
    public static List<RelationInput> typical(Relation relation) {
        return SampleInputs.common().stream()
                .filter(input -> accepts(relation, input))
                .toList();
    }

    /** Returns the checks of the relation for one input. */
    public static List<Check> of(Relation relation, RelationInput input) {
        RelationChecks checks = new RelationChecks(relation, input);
        String given = " for " + input.table().orElse(input.columns()).name();
        return List.of(
                new Check("the levels are distinct and cover the labels" + given, checks::labels),
                new Check("the pattern is a triangle or a root, with its diagonal" + given, checks::pattern),
                new Check("Q is positive definite, and has its typical variance" + given, checks::variances),
                new Check("the derivatives match differences" + given, checks::derivatives),
                new Check("the natural parameters rise, and lead back" + given, checks::natural),
                new Check("new levels, if it takes any, are related as old ones are" + given, checks::extension),
                new Check("the answers are the same each time" + given, checks::repeats));
    }

    private static boolean accepts(Relation relation, RelationInput input) {
        try {
            relation.relate(input);
            return true;
        } catch (InvalidInputException declined) {
            return false;
        }
    }

    private void labels() {
        Set<String> distinct = new HashSet<>(levels.levels());
        require(distinct.size() == levels.levels().size(), "A level occurs twice.");
        input.labels().forEach(label -> require(distinct.contains(label), "The label '" + label + "' has no level."));
    }

    private void pattern() {
        SparseMatrix pattern = levels.pattern();
        int size = levels.levels().size();
        require(pattern.rows() == size && pattern.columns() == size, "It needs a row and a column for each level.");
        for (int i = 0; i < size; i++) {
            int row = i;
            require(columns(pattern, row).anyMatch(j -> j == row), "Row " + row + " lacks the diagonal.");
            require(
                    levels.isRoot() || columns(pattern, row).allMatch(j -> j <= row),
                    "Row " + row + " goes beyond the diagonal.");
        }
        boolean[] placed = new boolean[size];
        for (int count = 0; count < size; count++) {
            int next = IntStream.range(0, size)
                    .filter(i -> !placed[i] && columns(pattern, i).allMatch(j -> j == i || placed[j]))
                    .findFirst()
                    .orElse(-1);
            require(next >= 0, "A level of the root leads back to itself.");
            placed[next] = true;
        }
    }

    private static IntStream columns(SparseMatrix pattern, int row) {
        return IntStream.range(pattern.start(row), pattern.start(row + 1)).map(pattern::column);
    }

    private void variances() {
        for (double[] parameters : points()) {
            double[][] covariance = DensePrecision.covariance(levels, parameters);
            double[] sorted = IntStream.range(0, covariance.length)
                    .mapToDouble(i -> covariance[i][i])
                    .sorted()
                    .toArray();
            double typical = levels.typicalVariance().orElse(sorted[0]);
            require(
                    typical >= sorted[0] / VARIANCE_FACTOR && typical <= sorted[sorted.length - 1] * VARIANCE_FACTOR,
                    "The typical variance is " + typical + ", but at " + Arrays.toString(parameters)
                            + " the variances run from " + sorted[0] + " to " + sorted[sorted.length - 1] + ".");
        }
    }

    private void derivatives() {
        for (double[] parameters : points()) {
            for (int index = 0; index < parameters.length; index++) {
                derivative(parameters, index);
            }
        }
    }

    private void derivative(double[] parameters, int index) {
        double[] slopes = levels.derivative(parameters.clone(), index);
        require(slopes.length == levels.values(parameters.clone()).length, "A derivative has the wrong size.");
        Map<Double, double[]> known = new HashMap<>();
        for (int k = 0; k < slopes.length; k++) {
            int entry = k;
            Slopes.require(
                    "The derivative of entry " + k + " in parameter " + index + " at " + Arrays.toString(parameters),
                    slopes[k],
                    value -> known.computeIfAbsent(value, key -> levels.values(with(parameters, index, key)))[entry],
                    parameters[index],
                    1);
        }
    }

    private void natural() {
        List<String> names = levels.names();
        require(new HashSet<>(names).size() == names.size(), "The names " + names + " are not distinct.");
        for (double[] parameters : points()) {
            double[] natural = levels.natural(parameters.clone());
            double[] back = levels.parameters(natural.clone());
            require(
                    Stream.of(parameters, natural, back).allMatch(values -> values.length == names.size()),
                    "There is not one parameter and one natural value for each of " + names + ".");
            for (int j = 0; j < natural.length; j++) {
                String what = "'" + names.get(j) + "' at " + Arrays.toString(parameters);
                requireClose("The parameter that comes back from " + what, back[j], parameters[j], 1e-6);
                require(
                        levels.natural(with(parameters, j, parameters[j] + 0.1))[j] > natural[j],
                        what + " does not rise with its parameter.");
            }
        }
    }

    /** Holds out every fourth label. Levels with notes are passed over, since their Q may be an approximation. */
    private void extension() {
        int size = input.labels().size();
        if (input.table().isPresent()
                || levels.levels().size() != size
                || !levels.notes().isEmpty()
                || size < 4) {
            return;
        }
        RelationInput fitted = SampleInputs.part(
                input,
                relation.keywords(),
                IntStream.range(0, size).filter(i -> i % 4 != 1).toArray());
        RelationInput unseen = SampleInputs.part(
                input,
                relation.keywords(),
                IntStream.range(0, size).filter(i -> i % 4 == 1).toArray());
        for (double[] parameters : points()) {
            relation.extend(fitted, levels.natural(parameters.clone()), unseen)
                    .ifPresent(found -> requireRegression(found, fitted.labels(), unseen.labels(), parameters));
        }
    }

    private void requireRegression(
            Relation.Regression found, List<String> fitted, List<String> unseen, double[] parameters) {
        require(
                found.weights().rows() == unseen.size() && found.weights().columns() == fitted.size(),
                "The weights need a row for each new label, and a column for each fitted one.");
        double[][] swept = DensePrecision.covariance(levels, parameters);
        double scale = swept[0][0];
        int[] old = fitted.stream().mapToInt(levels.levels()::indexOf).toArray();
        IntStream.of(old).forEach(k -> DensePrecision.sweep(swept, k, "The fitted levels' covariance"));
        for (int i = 0; i < unseen.size(); i++) {
            int level = levels.levels().indexOf(unseen.get(i));
            String of = " of '" + unseen.get(i) + "' at " + Arrays.toString(parameters);
            requireClose("The variance left" + of, found.variance(i), swept[level][level], 1e-5 * scale);
            for (int j = 0; j < old.length; j++) {
                requireClose(
                        "The weight on '" + fitted.get(j) + "'" + of,
                        found.weights().get(i, j),
                        swept[level][old[j]],
                        1e-4);
            }
        }
    }

    private void repeats() {
        RelatedLevels again = relation.relate(input);
        require(again.levels().equals(levels.levels()), "The levels differ the second time.");
        require(Arrays.equals(again.start(), levels.start()), "The start differs the second time.");
        List<double[]> points = points();
        List<double[]> first =
                points.stream().map(at -> levels.values(at.clone()).clone()).toList();
        for (int k = points.size() - 1; k >= 0; k--) {
            double[] at = points.get(k);
            require(
                    Arrays.equals(first.get(k), levels.values(at.clone()))
                            && Arrays.equals(first.get(k), again.values(at.clone())),
                    "The values at " + Arrays.toString(at) + " differ the second time.");
        }
    }

    /** Returns the start, and random points around it. */
    private List<double[]> points() {
        SplittableRandom random = new SplittableRandom(1);
        double[] start = levels.start().clone();
        List<double[]> points = new ArrayList<>(List.of(start));
        if (start.length > 0) {
            for (int i = 0; i < REPEATS; i++) {
                points.add(Arrays.stream(start)
                        .map(value -> value + random.nextDouble(-1, 1))
                        .toArray());
            }
        }
        return points;
    }

    private static double[] with(double[] parameters, int index, double value) {
        double[] moved = parameters.clone();
        moved[index] = value;
        return moved;
    }
}
