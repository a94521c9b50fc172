package org.polymix.inference.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;

/**
 * Extends a fitted covariance to further coordinates. A structure's parameters may mean something else on other
 * components, so it seeks those that give the fitted covariance back. The structure must need no more of them.
 */
final class CovarianceExtension {
    /** So many new times share one search. */
    private static final int BATCH = 50;

    /** These three are relative to the largest variance. */
    private static final double AGREEMENT = 1e-6;

    private static final double RIDGE = 1e-12;
    private static final double NEGLIGIBLE = 1e-10;

    private final CovarianceStructure structure;
    private final CovarianceBlock block;
    private final int size;
    private final double scale;
    private final double[][] target;
    private final Components all;
    private final Map<Double, Regression> regressions = new HashMap<>();

    /** An effect's slopes on the fitted components, by their index, and the variance that is left. */
    record Regression(Map<Integer, Double> slopes, double variance) {}

    /** Takes the fitted components followed by the new ones, and the place in the data of each for messages. */
    CovarianceExtension(
            CovarianceStructure structure, CovarianceBlock block, Components all, IntFunction<String> place) {
        this.structure = structure;
        this.block = block;
        this.all = all;
        size = block.components().size();
        double largest = IntStream.range(0, size)
                .mapToDouble(k -> block.covariance().get(k, k))
                .max()
                .orElse(0);
        scale = largest > 0 ? largest : 1;
        target = MatrixUtils.createRealMatrix(block.covariance().toArray())
                .scalarMultiply(1 / scale)
                .getData();
        RealMatrix ridged = MatrixUtils.createRealMatrix(target)
                .add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(RIDGE));
        DecompositionSolver solver = new CholeskyDecomposition(ridged, AGREEMENT, 0).getSolver();
        Map<Double, Integer> unseen = new TreeMap<>();
        IntStream.range(size, all.size()).forEach(k -> unseen.putIfAbsent(all.coordinate(k), k));
        for (int k = 0; k < size; k++) {
            unseen.remove(all.coordinate(k));
            regressions.put(all.coordinate(k), new Regression(Map.of(k, 1.0), 0));
        }
        List<Integer> added = List.copyOf(unseen.values());
        for (int from = 0; from < added.size(); from += BATCH) {
            List<Integer> batch = added.subList(from, Math.min(added.size(), from + BATCH));
            boolean extended = regress(batch, solver);
            if (!extended) {
                batch.forEach(component -> regressAlone(component, solver, place));
            }
        }
    }

    Regression at(int component) {
        return Optional.ofNullable(regressions.get(all.coordinate(component))).orElseThrow();
    }

    private void regressAlone(int component, DecompositionSolver solver, IntFunction<String> place) {
        boolean extended = regress(List.of(component), solver);
        if (!extended) {
            throw refuse(component, place.apply(component));
        }
    }

    /** Finds the regressions of some new components, and tells whether the structure reaches them. */
    private boolean regress(List<Integer> batch, DecompositionSolver solver) {
        List<Integer> members = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        members.addAll(batch);
        members.sort(Comparator.comparingDouble(
                k -> all.coordinate(k) * (all.coordinate(0) > all.coordinate(size - 1) ? -1 : 1)));
        Shape shape = structure.shape(
                Components.of(members.stream().map(all.names()::get).toList())
                        .at(members.stream().mapToDouble(all::coordinate).toArray()));
        Shape fitted = structure.shape(block.components());
        if (!shape.names().equals(fitted.names())) {
            return false;
        }
        int[] old = IntStream.range(0, size).map(members::indexOf).toArray();
        Optional<double[][]> found = List.of(shape.start(startingCovariance(members)), fitted.start(copy())).stream()
                .map(start -> shape.factor(search(shape, old, start)))
                .filter(factor -> agrees(factor, old))
                .findFirst();
        found.ifPresent(factor -> {
            for (int component : batch) {
                double[] row = factor[members.indexOf(component)];
                RealVector cross = new ArrayRealVector(
                        IntStream.of(old).mapToDouble(k -> dot(row, factor[k])).toArray());
                RealVector solved = solver.solve(cross);
                Map<Integer, Double> slopes = new TreeMap<>();
                IntStream.range(0, size)
                        .filter(k -> Math.abs(solved.getEntry(k)) > NEGLIGIBLE)
                        .forEach(k -> slopes.put(k, solved.getEntry(k)));
                double left = Math.max(0, dot(row, row) - solved.dotProduct(cross));
                regressions.put(all.coordinate(component), new Regression(slopes, scale * left));
            }
        });
        return found.isPresent();
    }

    private double[][] copy() {
        return Arrays.stream(target).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns a rough covariance of some components, in which each new one repeats the nearest fitted one. */
    private double[][] startingCovariance(List<Integer> members) {
        int[] nearest = members.stream()
                .mapToInt(member -> IntStream.range(0, size)
                        .boxed()
                        .min(Comparator.comparingDouble(k -> Math.abs(all.coordinate(k) - all.coordinate(member))))
                        .orElseThrow())
                .toArray();
        return IntStream.of(nearest)
                .mapToObj(i ->
                        IntStream.of(nearest).mapToDouble(j -> target[i][j]).toArray())
                .toArray(double[][]::new);
    }

    /** Matches the variances, the covariances of neighbours and those with the first component, by least squares. */
    private double[] search(Shape shape, int[] old, double[] start) {
        try {
            return new LevenbergMarquardtOptimizer()
                    .optimize(new LeastSquaresBuilder()
                            .model(at -> residuals(shape, old, at), at -> jacobian(shape, old, at))
                            .target(new double[3 * size])
                            .start(start)
                            .maxEvaluations(500)
                            .maxIterations(500)
                            .build())
                    .getPoint()
                    .toArray();
        } catch (MathIllegalStateException stalled) {
            return start;
        }
    }

    private double[] residuals(Shape shape, int[] old, double[] parameters) {
        double[][] factor = shape.factor(parameters);
        double[] residuals = new double[3 * size];
        for (int i = 0; i < size; i++) {
            int[] partners = {i, Math.max(0, i - 1), 0};
            for (int p = 0; p < partners.length; p++) {
                residuals[3 * i + p] = dot(factor[old[i]], factor[old[partners[p]]]) - target[i][partners[p]];
            }
        }
        return residuals;
    }

    private double[][] jacobian(Shape shape, int[] old, double[] parameters) {
        double[][] slopes = new double[3 * size][parameters.length];
        for (int j = 0; j < parameters.length; j++) {
            double step = 1e-7 * Math.max(1, Math.abs(parameters[j]));
            double[] moved = parameters.clone();
            moved[j] += step;
            double[] above = residuals(shape, old, moved);
            moved[j] -= 2 * step;
            double[] below = residuals(shape, old, moved);
            for (int k = 0; k < slopes.length; k++) {
                slopes[k][j] = (above[k] - below[k]) / (2 * step);
            }
        }
        return slopes;
    }

    private boolean agrees(double[][] factor, int[] old) {
        return IntStream.range(0, size)
                .allMatch(i -> IntStream.rangeClosed(0, i)
                        .allMatch(j -> Math.abs(dot(factor[old[i]], factor[old[j]]) - target[i][j]) <= AGREEMENT));
    }

    private InvalidInputException refuse(int component, String place) {
        return new InvalidInputException(place + ": '" + all.names().get(component) + "' is not among the fitted"
                + " components of '" + block.name() + "', and its " + block.structure() + " covariance does not"
                + " extend to it. Remove the row, or predict without the effects ({random = none}).");
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
