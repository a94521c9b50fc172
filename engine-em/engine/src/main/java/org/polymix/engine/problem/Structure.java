package org.polymix.engine.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.polymix.api.ModelTooLargeException;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;

/** A plug-in's shape for some components, with its answers checked and its faults blamed on it. */
public final class Structure {
    private static final int MOST_PARAMETERS = 2000;
    private static final String KIND = "covariance structure";

    public final Components components;
    public final Shape.Invariance invariance;
    public final List<String> names;

    /** The rows and columns of Λ. */
    public final int rows;

    public final int columns;
    private final CovarianceStructure plugin;
    private final Shape shape;

    public Structure(CovarianceStructure plugin, Map<String, String> arguments, Components components) {
        this.plugin = plugin;
        this.components = components;
        rows = components.size();
        try {
            shape = Shape.of(arguments.isEmpty() ? plugin : plugin.withArguments(arguments), components);
            invariance = shape.invariance();
            names = List.copyOf(shape.names());
            if (names.size() > MOST_PARAMETERS) {
                throw new ModelTooLargeException("The structure " + plugin.name() + " has " + names.size()
                        + " parameters for " + rows + " components, over the limit of " + MOST_PARAMETERS
                        + ". Choose a simpler structure, or fewer components.");
            }
            double[] parameters = shape.start(Matrices.identity(rows));
            double[][] factor = shape.factor(parameters);
            columns = factor[0].length;
            if (factor.length != rows || columns < 1 || columns > rows || parameters.length != names.size()) {
                throw new IllegalStateException("its factor or its names do not have the size that they should");
            }
        } catch (RuntimeException | LinkageError e) {
            throw Origins.blame(KIND, plugin, e);
        }
    }

    public String name() {
        return plugin.name();
    }

    /** Returns the number of parameters. */
    public int size() {
        return names.size();
    }

    public double[] start(double[][] covariance) {
        return ask(() -> shape.start(Matrices.copy(covariance)));
    }

    public double[] natural(double[] parameters) {
        return ask(() -> shape.natural(parameters.clone()));
    }

    public double[][] factor(double[] parameters) {
        return finite(ask(() -> shape.factor(parameters.clone())));
    }

    public double[][] covariance(double[] parameters) {
        return Matrices.outer(factor(parameters));
    }

    /** Returns the derivative of Λ in each parameter. */
    public double[][][] derivatives(double[] parameters) {
        double[][][] all = new double[size()][][];
        Arrays.setAll(all, j -> finite(ask(() -> shape.derivative(parameters.clone(), j))));
        return all;
    }

    /** Returns the change in ΛΛ′ for a small change in Λ. */
    public static double[][] covarianceSlope(double[][] factor, double[][] slope) {
        return Matrices.scaled(Matrices.symmetric(Matrices.times(slope, Matrices.transposed(factor))), 2);
    }

    /** Returns the parameters whose covariance is nearest a target, by damped Gauss–Newton steps from a guess. */
    public double[] nearest(double[][] target, double[] guess) {
        if (invariance != Shape.Invariance.NONE) {
            return start(target);
        }
        double[] best = guess;
        double damping = 1e-9;
        for (int iteration = 0; iteration < 40 && damping < 1e6; iteration++) {
            double[] gap = gap(target, best);
            if (Vectors.dot(gap, gap) <= 1e-26 * Matrices.inner(target, target)) {
                break;
            }
            double[][] factor = factor(best);
            double[][] slopes = Stream.of(derivatives(best))
                    .map(slope -> Matrices.flat(covarianceSlope(factor, slope)))
                    .toArray(double[][]::new);
            double[][] normal = Matrices.outer(slopes);
            for (int j = 0; j < normal.length; j++) {
                normal[j][j] *= 1 + damping;
            }
            double[] trial = Vectors.plus(
                    best, 1, Matrices.choleskySolve(Matrices.forcedCholesky(normal), Matrices.times(slopes, gap)));
            double[] left = gap(target, trial);
            boolean better = Vectors.dot(left, left) < Vectors.dot(gap, gap);
            best = better ? trial : best;
            damping = better ? damping / 10 : Math.max(0.1, damping * 10);
        }
        return best;
    }

    private double[] gap(double[][] target, double[] parameters) {
        return Vectors.plus(
                Matrices.flat(target), -1, Matrices.flat(Matrices.outer(ask(() -> shape.factor(parameters.clone())))));
    }

    private double[][] finite(double[][] matrix) {
        if (!Vectors.isFinite(Matrices.flat(matrix))) {
            throw new InfeasibleException(Origins.describe(KIND, plugin) + " gave a value that is not a number", true);
        }
        return matrix;
    }

    private <T> T ask(Supplier<T> question) {
        try {
            return question.get();
        } catch (RuntimeException | LinkageError e) {
            throw Origins.blame(KIND, plugin, e);
        }
    }
}
