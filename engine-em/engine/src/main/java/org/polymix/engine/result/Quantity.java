package org.polymix.engine.result;

import java.util.Arrays;
import org.polymix.api.fit.Estimate;
import org.polymix.api.internal.Results;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.solve.Uncertainty;

/** A reported number, with its gradient in the engine's parameters for the delta method. */
final class Quantity {
    final double value;
    final double[] gradient;

    Quantity(double value, double[] gradient) {
        this.value = value;
        this.gradient = gradient;
    }

    /** Returns a quantity that has no standard error, such as a variance on its boundary. */
    static Quantity withoutError(double value, int parameters) {
        double[] gradient = new double[parameters];
        Arrays.fill(gradient, Double.NaN);
        return new Quantity(value, gradient);
    }

    /** Tells whether it changes along a direction that the data leave open. */
    boolean isUnidentified(Uncertainty uncertainty) {
        double[] slopes = uncertainty.axes.scoreAlong(gradient);
        double squares = 0;
        for (int j = 0; j < slopes.length; j++) {
            squares += Math.pow(slopes[j] * uncertainty.scale[j], 2);
        }
        double least = 0.02 * Math.sqrt(squares);
        return uncertainty.flat.stream().anyMatch(direction -> Math.abs(Vectors.dot(gradient, direction)) > least);
    }

    double standardError(Uncertainty uncertainty) {
        double variance = 0;
        for (int j = 0; j < gradient.length; j++) {
            variance += gradient[j] == 0 ? 0 : gradient[j] * Vectors.dot(uncertainty.covariance[j], gradient);
        }
        return variance > 0 && !isUnidentified(uncertainty) && !uncertainty.isUnbounded(gradient)
                ? Math.sqrt(variance)
                : Double.NaN;
    }

    Estimate named(String owner, String name, Uncertainty uncertainty) {
        return named(owner, name, uncertainty, false);
    }

    Estimate named(String owner, String name, Uncertainty uncertainty, boolean positive) {
        return new Results.Value(owner, name, value, standardError(uncertainty), positive);
    }
}
