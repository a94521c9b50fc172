package org.polymix.inference.hypotheses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;

/** A Wald statistic, scaled as its F distribution needs, with the estimate and error of a single combination. */
public record WaldStatistic(
        String name,
        double estimate,
        double standardError,
        int degrees,
        double denominatorDegrees,
        double chiSquared,
        Optional<String> warning) {
    static final String NO_VARIANCE = "has no test, since rounding has taken the digits of its variance."
            + " Centre the predictors that lie far from zero.";

    /** Returns the denominator's degrees of freedom for one of {@link Fit#fixed()}. */
    public static double coefficientDegrees(Fit fit, int index, double standardError) {
        double degrees = standardError > 0 ? Denominator.ofCoefficient(fit, index) : Double.NaN;
        return degrees > 0 ? degrees : Double.POSITIVE_INFINITY;
    }

    public static WaldStatistic contrast(Fit fit, String name, List<double[]> equations) {
        Hypothesis hypothesis = new Hypothesis(fit, name, equations);
        Optional<String> conditional = Optional.of("is not estimable apart from the dropped columns. Its test takes"
                        + " their coefficients as zero, as the table of fixed effects does.")
                .filter(text -> hypothesis.isConditional());
        return test(fit, name, hypothesis, false, hypothesis.loss().or(() -> conditional));
    }

    /** The principal axes of the equations have a meaning only if they have the same units. */
    public static WaldStatistic test(
            Fit fit, String name, Hypothesis hypothesis, boolean sameUnits, Optional<String> remark) {
        double[] values = hypothesis.values();
        return values.length == 0
                ? untested(name, Double.NaN, hypothesis.rank, remark)
                : test(fit, name, new Combinations(hypothesis.weights()), values, hypothesis.rank, sameUnits, remark);
    }

    /** Tests independent equations that are estimable. The rank counts those that were asked for. */
    static WaldStatistic test(
            Fit fit,
            String name,
            Combinations l,
            double[] values,
            int rank,
            boolean sameUnits,
            Optional<String> remark) {
        double[] difference = MathArrays.ebeSubtract(
                l.weights.operate(
                        fit.fixed().stream().mapToDouble(Estimate::value).toArray()),
                values);
        double variance = l.variance(fit.estimateCovariance()).getTrace();
        double estimate = rank == 1 ? difference[0] : Double.NaN;
        if (Double.isNaN(variance)) {
            return untested(name, estimate, values.length, remark);
        }
        Optional<RealMatrix> whitening = l.whitening(fit.estimateCovariance());
        Optional<RealMatrix> unadjusted =
                fit.adjustment().isEmpty() ? whitening : l.whitening(Denominator.modelCovariance(fit));
        if (unadjusted.isEmpty()) {
            return untested(name, estimate, values.length, Optional.of(NO_VARIANCE));
        }
        Denominator denominator = Denominator.of(fit, l, unadjusted.get(), sameUnits);
        if (whitening.isEmpty() || !(denominator.degrees() > 0)) {
            return untested(
                    name,
                    estimate,
                    values.length,
                    Optional.of(
                            Denominator.sandwich(fit).isEmpty()
                                    ? NO_VARIANCE
                                    : "has no test, since too few clusters inform its cluster-robust variance."));
        }
        return new WaldStatistic(
                name,
                estimate,
                rank == 1 ? Math.sqrt(variance) : Double.NaN,
                values.length,
                denominator.degrees(),
                denominator.scale()
                        * DoubleStream.of(whitening.get().operate(difference))
                                .map(z -> z * z)
                                .sum(),
                Stream.of(remark, denominator.remark())
                        .flatMap(Optional::stream)
                        .map(text -> "'" + name + "' " + text)
                        .reduce((a, b) -> a + " " + b));
    }

    static WaldStatistic untested(String name, double estimate, int degrees, Optional<String> remark) {
        return new WaldStatistic(
                name,
                estimate,
                Double.NaN,
                degrees,
                Double.POSITIVE_INFINITY,
                Double.NaN,
                remark.map(text -> "'" + name + "' " + text));
    }

    /** Tests Lβ = values, where L has a column for each of {@link Fit#fixed()}. */
    public static WaldStatistic of(Fit fit, String name, Matrix combinations, double... values) {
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
}
