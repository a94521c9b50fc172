package org.polymix.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.fit.ResponseFit;
import org.polymix.tables.ModelSource;
import org.polymix.tables.internal.Application;
import org.polymix.tables.internal.Coder;

/** Wald tests of a fit's fixed effects. Linear models get t and F tests by Satterthwaite's method, as in lmerTest. */
public final class WaldTests {
    /** The columns of any other term share their units. */
    private static final Pattern RAW_POWERS = Pattern.compile("\\bpoly\\(.*\\bT(RUE)?\\b");

    /** The share of a variance below which rounding has taken its digits. */
    private static final double LOST = 1e-13;

    private WaldTests() {}

    private record Tested(
            String name,
            double estimate,
            double standardError,
            int degrees,
            double denominatorDegrees,
            double chiSquared,
            Optional<String> warning)
            implements WaldTest {
        @Override
        public double probability() {
            return Distributions.fTail(chiSquared / degrees, degrees, denominatorDegrees);
        }
    }

    /** Tests each of {@link Fit#fixed()} against zero. */
    public static List<WaldTest> coefficients(Fit fit) {
        List<WaldTest> tests = new ArrayList<>();
        for (Estimate e : Estimability.estimates(fit).subList(0, fit.fixed().size())) {
            double degrees = degrees(fit, tests.size(), e.standardError());
            tests.add(new Tested(
                    e.name(),
                    e.value(),
                    e.standardError(),
                    1,
                    degrees,
                    Math.pow(e.value() / e.standardError(), 2),
                    Optional.empty()));
        }
        return List.copyOf(tests);
    }

    /** Returns the denominator's degrees of freedom for one of {@link Fit#fixed()}. */
    static double degrees(Fit fit, int index, double standardError) {
        return satterthwaite(fit.fixedCovarianceSlopes().stream()
                .mapToDouble(slope -> slope.get(index, index) / Math.pow(standardError, 2)));
    }

    /**
     * Tests that all coefficients of a term are zero, for each term of the formulas. Under treatment contrasts, a term
     * that is part of an interaction is tested at the other factors' reference levels.
     */
    public static List<WaldTest> terms(ModelSource source, Fit fit) {
        List<WaldTest> tests = new ArrayList<>();
        List<Estimate> fixed = fit.fixed();
        int width = Hypothesis.columns(fit).size() + 1;
        Coder coder = Application.of(source).coder(source);
        for (ResponseFit response : fit.responses()) {
            coder.terms(response.name()).forEach((term, columns) -> {
                List<double[]> rows = IntStream.range(0, fixed.size())
                        .filter(j -> fixed.get(j).owner().equals(response.name())
                                && columns.contains(fixed.get(j).name()))
                        .mapToObj(j -> IntStream.range(0, width)
                                .mapToDouble(k -> k == j ? 1 : 0)
                                .toArray())
                        .toList();
                if (!rows.isEmpty()) {
                    String name = fit.responses().size() > 1 ? response.name() + ": " + term : term;
                    Hypothesis hypothesis = new Hypothesis(fit, name, rows);
                    tests.add(test(
                            fit, name, hypothesis, !RAW_POWERS.matcher(term).find(), hypothesis.loss()));
                }
            });
        }
        return List.copyOf(tests);
    }

    /**
     * Tests a contrast in the names of the fixed effects, such as {@code 2 * a - b = 1}. Several, with semicolons
     * between them, are tested jointly. In a joint model, {@code response: name} tells equal names apart. An
     * equation that the others imply counts once.
     *
     * @throws InvalidInputException if the text cannot be read, or the equations contradict each other
     */
    public static WaldTest contrast(Fit fit, String text) {
        return contrast(fit, text, new Contrasts(Hypothesis.columns(fit), text).equations());
    }

    /** Tests Lβ = values, where L has a column for each of {@link Fit#fixed()}. */
    public static WaldTest of(Fit fit, String name, Matrix combinations, double... values) {
        int size = fit.fixed().size();
        if (size == 0 || combinations.columns() != size || combinations.rows() != values.length) {
            throw new InvalidInputException("The contrast '" + name + "' needs a column for each of the " + size
                    + " fixed effects, and a value for each row.");
        }
        int width = Hypothesis.columns(fit).size();
        List<double[]> equations = new ArrayList<>();
        for (double[] weights : combinations.toArray()) {
            double[] equation = Arrays.copyOf(weights, width + 1);
            equation[width] = values[equations.size()];
            equations.add(equation);
        }
        return contrast(fit, name, equations);
    }

    private static WaldTest contrast(Fit fit, String name, List<double[]> equations) {
        Hypothesis hypothesis = new Hypothesis(fit, name, equations);
        Optional<String> conditional = Optional.of("is not estimable apart from the dropped columns. Its test takes"
                        + " their coefficients as zero, as the table of fixed effects does.")
                .filter(text -> hypothesis.isConditional());
        return test(fit, name, hypothesis, false, hypothesis.loss().or(() -> conditional));
    }

    /** @param sameUnits whether the equations share their units, so that their principal axes have a meaning */
    private static WaldTest test(
            Fit fit, String name, Hypothesis hypothesis, boolean sameUnits, Optional<String> remark) {
        double[] values = hypothesis.values();
        Optional<String> warning = remark.map(text -> "'" + name + "' " + text);
        if (values.length == 0) {
            return untested(name, Double.NaN, hypothesis.rank, warning);
        }
        RealMatrix l = MatrixUtils.createRealMatrix(hypothesis.weights());
        RealVector gap = l.operate(new ArrayRealVector(
                        fit.fixed().stream().mapToDouble(Estimate::value).toArray()))
                .subtract(new ArrayRealVector(values));
        RealMatrix variance = sandwich(l, fit.estimateCovariance());
        double estimate = hypothesis.rank == 1 ? gap.getEntry(0) : Double.NaN;
        if (Double.isNaN(variance.getTrace())) {
            return untested(name, estimate, values.length, warning);
        }
        Optional<RealMatrix> whitening = whitening(l, fit.estimateCovariance(), variance);
        if (whitening.isEmpty()) {
            return untested(
                    name,
                    estimate,
                    values.length,
                    Optional.of("'" + name + "' has no test, since rounding has taken the digits of its variance."
                            + " Centre the predictors that lie far from zero."));
        }
        RealMatrix white = whitening.get();
        RealVector scores = white.operate(gap);
        return new Tested(
                name,
                estimate,
                hypothesis.rank == 1 ? Math.sqrt(variance.getTrace()) : Double.NaN,
                values.length,
                denominator(fit, l, white, sameUnits),
                scores.dotProduct(scores),
                warning);
    }

    private static WaldTest untested(String name, double estimate, int degrees, Optional<String> warning) {
        return new Tested(name, estimate, Double.NaN, degrees, Double.POSITIVE_INFINITY, Double.NaN, warning);
    }

    /** Returns LML′, for the leading block of M. What L gives no weight may be NaN. */
    private static RealMatrix sandwich(RealMatrix l, Matrix middle) {
        int[] used = IntStream.range(0, l.getColumnDimension())
                .filter(j -> l.getColumnVector(j).getLInfNorm() > 0)
                .toArray();
        RealMatrix part = l.getSubMatrix(IntStream.range(0, l.getRowDimension()).toArray(), used);
        return part.multiply(MatrixUtils.createRealMatrix(middle.toArray()).getSubMatrix(used, used))
                .multiply(part.transpose());
    }

    /** Returns W with WVW′ = I, by Cholesky's method, which no scaling of the equations affects. */
    private static Optional<RealMatrix> whitening(RealMatrix l, Matrix covariance, RealMatrix variance) {
        int size = variance.getRowDimension();
        RealMatrix white = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            RealVector row =
                    white.preMultiply(white.operate(variance.getRowVector(i))).mapMultiply(-1);
            row.setEntry(i, 1);
            double[] weights = l.getRow(i);
            double uncancelled = IntStream.range(0, weights.length)
                    .mapToDouble(j -> weights[j] == 0 ? 0 : weights[j] * weights[j] * covariance.get(j, j))
                    .sum();
            double rest = variance.operate(row).dotProduct(row);
            if (!(rest > LOST * uncancelled)) {
                return Optional.empty();
            }
            white.setRowVector(i, row.mapDivide(Math.sqrt(rest)));
        }
        return Optional.of(white);
    }

    /**
     * Pools the degrees of freedom of uncorrelated axes. Equations in the same units have the principal axes of their
     * covariance, as in lmerTest. Others have the axes along which their variance is best and worst known, which are
     * the same however the hypothesis is written.
     */
    private static double denominator(Fit fit, RealMatrix l, RealMatrix white, boolean sameUnits) {
        List<RealMatrix> slopes = fit.fixedCovarianceSlopes().stream()
                .map(slope -> white.multiply(sandwich(l, slope)).multiply(white.transpose()))
                .toList();
        RealMatrix shape = sameUnits
                ? white.multiply(white.transpose())
                : slopes.stream()
                        .map(slope -> slope.multiply(slope))
                        .reduce(MatrixUtils.createRealIdentityMatrix(l.getRowDimension()), RealMatrix::add);
        if (slopes.isEmpty() || !Double.isFinite(shape.getTrace())) {
            return Double.POSITIVE_INFINITY;
        }
        EigenDecomposition axes =
                new EigenDecomposition(shape.add(shape.transpose()).scalarMultiply(1 / shape.getTrace()));
        return pooled(IntStream.range(0, l.getRowDimension())
                .mapToObj(axes::getEigenvector)
                .mapToDouble(axis -> satterthwaite(
                        slopes.stream().mapToDouble(slope -> slope.operate(axis).dotProduct(axis))))
                .toArray());
    }

    /** Takes the relative changes of a variance along {@link Fit#fixedCovarianceSlopes()}. */
    private static double satterthwaite(DoubleStream changes) {
        double spread = changes.map(d -> d * d).sum();
        return spread > 0 ? 2 / spread : Double.POSITIVE_INFINITY;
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
