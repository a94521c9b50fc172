package org.polymix.checks;

import static org.polymix.checks.Violation.require;
import static org.polymix.checks.Violation.requireClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;

/** The checks of a covariance structure. */
public final class StructureChecks {
    private static final int REPEATS = 10;

    private final Shape shape;
    private final int size;

    private StructureChecks(Shape shape, int size) {
        this.shape = shape;
        this.size = size;
    }

    /** Returns those of some blocks of one to five components, with and without coordinates, that it accepts. */
    public static List<Components> typical(CovarianceStructure structure) {
        List<Components> blocks = List.of(
                Components.of("a"),
                Components.of("a", "b"),
                Components.of("a", "b", "c"),
                Components.of("1", "2", "4", "7").at(1, 2, 4, 7),
                Components.of("1", "2", "3", "4", "5").at(1, 2, 3, 4, 5));
        return blocks.stream().filter(block -> accepts(structure, block)).toList();
    }

    /** Returns the checks of the structure's shape for one block. */
    public static List<Check> of(CovarianceStructure structure, Components components) {
        StructureChecks checks = new StructureChecks(structure.shape(components), components.size());
        String block = " for " + components.names();
        return List.of(
                new Check("each parameter has a name and a natural value" + block, checks::names),
                new Check("the factor is finite, new and of the right size" + block, checks::factors),
                new Check("the factor's derivatives match differences" + block, checks::derivatives),
                new Check("the start is as good as the invariance demands" + block, checks::starts));
    }

    private static boolean accepts(CovarianceStructure structure, Components components) {
        try {
            structure.shape(components);
            return true;
        } catch (InvalidInputException declined) {
            return false;
        }
    }

    private void names() {
        List<String> names = shape.names();
        require(new HashSet<>(names).size() == names.size(), "The names " + names + " are not distinct.");
        require(names.stream().noneMatch(String::isBlank), "One of the names " + names + " is blank.");
        for (double[] parameters : points()) {
            double[] natural = shape.natural(parameters);
            require(
                    parameters.length == names.size() && natural.length == names.size(),
                    "There are " + names.size() + " names for " + parameters.length + " parameters and "
                            + natural.length + " natural values.");
            require(isFinite(natural), "The natural values " + Arrays.toString(natural) + " are not finite.");
        }
    }

    private void factors() {
        for (double[] parameters : points()) {
            double[] given = parameters.clone();
            double[][] factor = shape.factor(given);
            String at = "The factor at " + Arrays.toString(parameters);
            require(factor.length == size, at + " has " + factor.length + " rows.");
            for (double[] row : factor) {
                require(row.length == factor[0].length && row.length <= size, at + " is ragged or too wide.");
                require(isFinite(row), at + " is not finite.");
            }
            double[][] kept = Arrays.stream(factor).map(double[]::clone).toArray(double[][]::new);
            Arrays.stream(factor).forEach(row -> Arrays.fill(row, Double.NaN));
            require(Arrays.equals(given, parameters), at + " changes its argument.");
            require(Arrays.deepEquals(shape.factor(given), kept), at + " is not a new array each time.");
        }
    }

    private void derivatives() {
        for (double[] parameters : points()) {
            for (int index = 0; index < parameters.length; index++) {
                double[][] slope = shape.derivative(parameters, index);
                int columns = shape.factor(parameters)[0].length;
                require(slope.length == size && slope[0].length == columns, "A derivative has the wrong size.");
                for (int entry = 0; entry < size * columns; entry++) {
                    derivative(parameters, index, slope, entry / columns, entry % columns);
                }
            }
        }
    }

    private void derivative(double[] parameters, int index, double[][] slope, int row, int column) {
        double[] moved = parameters.clone();
        Slopes.require(
                "The derivative of entry (" + row + ", " + column + ") in parameter " + index + " at "
                        + Arrays.toString(parameters),
                slope[row][column],
                value -> {
                    moved[index] = value;
                    return shape.factor(moved)[row][column];
                },
                parameters[index],
                1);
    }

    /** The likelihood is greatest at the sample covariance itself, whenever the structure can express it. */
    private void starts() {
        SplittableRandom random = new SplittableRandom(2);
        for (int rank = 0; rank <= size; rank++) {
            double[][] covariance = scaled(randomCovariance(rank, random), random);
            double[] start = shape.start(covariance);
            require(isFinite(start), "The start for " + Arrays.deepToString(covariance) + " is not finite.");
            if (shape.invariance() == Shape.Invariance.LINEAR) {
                requireReproduced(covariance);
            }
        }
        if (shape.invariance() != Shape.Invariance.NONE) {
            for (double[] parameters : points()) {
                requireReproduced(scaled(square(shape.factor(parameters)), random));
            }
        }
    }

    private void requireReproduced(double[][] covariance) {
        double[][] implied = square(shape.factor(shape.start(covariance)));
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                requireClose(
                        "Entry (" + i + ", " + j + ") at the start for " + Arrays.deepToString(covariance),
                        implied[i][j],
                        covariance[i][j],
                        1e-6 * Math.sqrt(covariance[i][i] * covariance[j][j]));
            }
        }
    }

    /** Returns a start, and random points around it. */
    private List<double[]> points() {
        SplittableRandom random = new SplittableRandom(1);
        double[] start = shape.start(randomCovariance(2 * size, random));
        List<double[]> points = new ArrayList<>(List.of(start));
        for (int i = 0; i < REPEATS; i++) {
            points.add(Arrays.stream(start)
                    .map(value -> value + random.nextGaussian())
                    .toArray());
        }
        return points;
    }

    private double[][] randomCovariance(int rank, SplittableRandom random) {
        double[][] factor = new double[size][];
        Arrays.setAll(factor, i -> random.doubles(rank, -1, 1).toArray());
        return square(factor);
    }

    /** Gives the components units that differ by up to twelve orders of magnitude. */
    private double[][] scaled(double[][] covariance, SplittableRandom random) {
        double[] units =
                random.doubles(size, -6, 6).map(power -> Math.pow(10, power)).toArray();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                covariance[i][j] *= units[i] * units[j];
            }
        }
        return covariance;
    }

    private static double[][] square(double[][] factor) {
        double[][] product = new double[factor.length][factor.length];
        for (int i = 0; i < factor.length; i++) {
            double[] row = factor[i];
            Arrays.setAll(
                    product[i],
                    j -> IntStream.range(0, row.length)
                            .mapToDouble(k -> row[k] * factor[j][k])
                            .sum());
        }
        return product;
    }

    private static boolean isFinite(double[] values) {
        return Arrays.stream(values).allMatch(Double::isFinite);
    }
}
