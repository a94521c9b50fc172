package org.polymix.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.fit.ResponseFit;
import org.polymix.tables.ModelSource;

/** Wald tests of a fit's fixed effects. Linear models get t and F tests by Satterthwaite's method, as in lmerTest. */
public final class WaldTests {
    private WaldTests() {}

    private record Outcome(
            String name,
            double estimate,
            double standardError,
            int degrees,
            double denominatorDegrees,
            double chiSquared)
            implements WaldTest {
        @Override
        public double probability() {
            return Distributions.fTail(chiSquared / degrees, degrees, denominatorDegrees);
        }
    }

    /** Tests each of {@link Fit#fixed()} against zero. */
    public static List<WaldTest> coefficients(Fit fit) {
        List<WaldTest> tests = new ArrayList<>();
        for (Estimate e : fit.fixed()) {
            int j = tests.size();
            double degrees = satterthwaite(fit, e.standardError() * e.standardError(), slope -> slope.get(j, j));
            tests.add(new Outcome(
                    e.name(), e.value(), e.standardError(), 1, degrees, Math.pow(e.value() / e.standardError(), 2)));
        }
        return List.copyOf(tests);
    }

    /**
     * Tests that all coefficients of a term are zero, for each term of the formulas. Under treatment contrasts, a term
     * that is part of an interaction is tested at the other factors' reference levels.
     */
    public static List<WaldTest> terms(ModelSource source, Fit fit) {
        List<WaldTest> tests = new ArrayList<>();
        List<Estimate> fixed = fit.fixed();
        for (ResponseFit response : fit.responses()) {
            source.coder().terms(response.name()).forEach((term, columns) -> {
                double[][] rows = IntStream.range(0, fixed.size())
                        .filter(j -> fixed.get(j).owner().equals(response.name())
                                && columns.contains(fixed.get(j).name()))
                        .mapToObj(j -> IntStream.range(0, fixed.size())
                                .mapToDouble(k -> k == j ? 1 : 0)
                                .toArray())
                        .toArray(double[][]::new);
                if (rows.length > 0) {
                    tests.add(of(
                            fit,
                            fit.responses().size() > 1 ? response.name() + ": " + term : term,
                            Matrix.ofRows(rows),
                            new double[rows.length]));
                }
            });
        }
        return List.copyOf(tests);
    }

    /**
     * Tests a contrast in the names of the fixed effects, such as {@code 2 * a - b = 1}. Several, with semicolons
     * between them, are tested jointly. In a joint model, {@code response: name} tells equal names apart.
     */
    public static WaldTest contrast(Fit fit, String text) {
        Contrasts contrasts = new Contrasts(fit.fixed(), text);
        return of(fit, text, contrasts.matrix(), contrasts.values());
    }

    /** Tests Lβ = values, where L has a column for each of {@link Fit#fixed()}. */
    public static WaldTest of(Fit fit, String name, Matrix combinations, double... values) {
        int size = fit.fixed().size();
        if (size == 0 || combinations.columns() != size || combinations.rows() != values.length) {
            throw new InvalidInputException("The contrast '" + name + "' needs a column for each of the " + size
                    + " fixed effects, and a value for each row.");
        }
        RealMatrix l = MatrixUtils.createRealMatrix(combinations.toArray());
        RealMatrix covariance =
                MatrixUtils.createRealMatrix(fit.estimateCovariance().toArray()).getSubMatrix(0, size - 1, 0, size - 1);
        RealVector gap = l.operate(new ArrayRealVector(
                        fit.fixed().stream().mapToDouble(Estimate::value).toArray()))
                .subtract(new ArrayRealVector(values));
        RealMatrix variance = l.multiply(covariance).multiply(l.transpose());
        double estimate = values.length == 1 ? gap.getEntry(0) : Double.NaN;
        if (!(variance.getTrace() > 0)) {
            return new Outcome(name, estimate, Double.NaN, values.length, Double.POSITIVE_INFINITY, Double.NaN);
        }
        Eigen axes = Eigen.of(variance.getData(), 1e-14);
        double statistic = 0;
        double[] degrees = new double[axes.values().size()];
        for (int k = 0; k < degrees.length; k++) {
            RealVector axis = new ArrayRealVector(axes.vectors().get(k));
            RealVector contrast = l.preMultiply(axis);
            statistic += Math.pow(axis.dotProduct(gap), 2) / axes.values().get(k);
            degrees[k] = satterthwaite(
                    fit,
                    axes.values().get(k),
                    slope -> MatrixUtils.createRealMatrix(slope.toArray())
                            .operate(contrast)
                            .dotProduct(contrast));
        }
        double error = values.length == 1 ? Math.sqrt(variance.getTrace()) : Double.NaN;
        return new Outcome(name, estimate, error, degrees.length, pooled(degrees), statistic);
    }

    private static double satterthwaite(Fit fit, double variance, ToDoubleFunction<Matrix> change) {
        double spread = fit.fixedCovarianceSlopes().stream()
                .mapToDouble(change)
                .map(d -> d * d)
                .sum();
        return spread > 0 ? 2 * variance * variance / spread : Double.POSITIVE_INFINITY;
    }

    /** Matches the mean of an F variable to that of the mean of squared t variables (Fai and Cornelius). */
    private static double pooled(double[] degrees) {
        if (degrees.length == 1) {
            return degrees[0];
        }
        double excess = DoubleStream.of(degrees).map(nu -> 2 / (nu - 2)).sum();
        return DoubleStream.of(degrees).anyMatch(nu -> nu <= 2) ? 2 : 2 * (1 + degrees.length / excess);
    }
}
