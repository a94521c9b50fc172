package org.polymix.inference.hypotheses;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.polymix.api.fit.Adjustment;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;

/**
 * The F distribution that a Wald statistic is referred to.
 *
 * @param degrees its denominator's degrees of freedom, which are not positive if there is no such distribution
 * @param scale what the statistic is multiplied by
 * @param remark what must be known to read the test
 */
public record Denominator(double degrees, double scale, Optional<String> remark) {
    private Denominator(double degrees, double scale) {
        this(degrees, scale, Optional.empty());
    }

    /** Returns the degrees of freedom of one of {@link Fit#fixed()}. */
    static double ofCoefficient(Fit fit, int index) {
        Optional<Adjustment> sandwich = sandwich(fit);
        if (sandwich.isPresent()) {
            double[] unit = new double[sandwich.get().modelCovariance().rows()];
            unit[index] = 1;
            return sandwich.get().clusterDegrees(unit);
        }
        double variance = modelCovariance(fit).get(index, index);
        return satterthwaite(
                fit.fixedCovarianceSlopes().stream().mapToDouble(slope -> slope.get(index, index) / variance));
    }

    /**
     * @param whitening the whitening of the combinations under {@link #modelCovariance}
     * @param sameUnits whether they share their units, so that their principal axes have a meaning
     */
    static Denominator of(Fit fit, Combinations l, RealMatrix whitening, boolean sameUnits) {
        int size = l.size();
        Optional<Adjustment> sandwich = sandwich(fit);
        if (sandwich.isPresent()) {
            double wishart = size == 1
                    ? sandwich.get().clusterDegrees(l.weights.getRow(0))
                    : ClusterDegrees.of(sandwich.get(), whitening.multiply(l.weights));
            return new Denominator(wishart - size + 1, (wishart - size + 1) / wishart);
        }
        List<RealMatrix> slopes = fit.fixedCovarianceSlopes().stream()
                .map(slope -> whitening.multiply(l.variance(slope)).multiply(whitening.transpose()))
                .toList();
        if (size == 1) {
            return new Denominator(satterthwaite(slopes.stream().mapToDouble(RealMatrix::getTrace)), 1);
        }
        if (fit.adjustment().isEmpty()) {
            return new Denominator(pooled(slopes, whitening, sameUnits), 1);
        }
        Denominator matched = kenwardRoger(slopes, size);
        return matched.degrees > 0 && matched.scale > 0 && Double.isFinite(matched.scale)
                ? matched
                : new Denominator(
                        pooled(slopes, whitening, sameUnits),
                        1,
                        Optional.of(
                                "has too little information for Kenward and Roger's F distribution, so its degrees of"
                                        + " freedom are Satterthwaite's."));
    }

    /** Returns the covariance before any adjustment. Its leading block is that of the fixed effects. */
    static Matrix modelCovariance(Fit fit) {
        return fit.adjustment().map(Adjustment::modelCovariance).orElseGet(fit::estimateCovariance);
    }

    public static Optional<Adjustment> sandwich(Fit fit) {
        return fit.adjustment().filter(adjustment -> adjustment.kind() != Adjustment.Kind.KENWARD_ROGER);
    }

    /** Matches two moments of the scaled statistic to those of an F variable, in the letters of the 1997 paper. */
    private static Denominator kenwardRoger(List<RealMatrix> slopes, double q) {
        double a1 = slopes.stream()
                .mapToDouble(slope -> Math.pow(slope.getTrace(), 2))
                .sum();
        double a2 = slopes.stream()
                .mapToDouble(slope -> Math.pow(slope.getFrobeniusNorm(), 2))
                .sum();
        // One variance scales all combinations, so the test is exact. The general form is 0 / 0 at two degrees.
        if (a1 >= (1 - 1e-6) * q * a2) {
            return new Denominator(2 * q / a2, 1);
        }
        double b = (a1 + 6 * a2) / (2 * q);
        double g = ((q + 1) * a1 - (q + 4) * a2) / ((q + 2) * a2);
        double share = b / (3 * q + 2 * (1 - g));
        double inverseMean = 1 - a2 / q;
        double qRho = Math.pow(inverseMean / (1 - (q - g) * share), 2) * (1 + g * share) / (1 - (q + 2 - g) * share);
        double m = 4 + (q + 2) / (qRho - 1);
        return new Denominator(m, m * inverseMean / (m - 2));
    }

    /**
     * Pools the degrees of freedom of uncorrelated axes, by matching the mean of an F variable to that of the mean of
     * squared t variables (Fai and Cornelius). Equations in the same units have the principal axes of their covariance,
     * as in lmerTest. Others have the axes along which their variance is best and worst known, which are the same
     * however the hypothesis is written.
     */
    private static double pooled(List<RealMatrix> slopes, RealMatrix whitening, boolean sameUnits) {
        int size = whitening.getRowDimension();
        RealMatrix shape = sameUnits
                ? whitening.multiply(whitening.transpose())
                : slopes.stream()
                        .map(slope -> slope.multiply(slope))
                        .reduce(MatrixUtils.createRealIdentityMatrix(size), RealMatrix::add);
        if (slopes.isEmpty() || !Double.isFinite(shape.getTrace())) {
            return Double.POSITIVE_INFINITY;
        }
        EigenDecomposition axes =
                new EigenDecomposition(shape.add(shape.transpose()).scalarMultiply(1 / shape.getTrace()));
        double[] degrees = IntStream.range(0, size)
                .mapToObj(axes::getEigenvector)
                .mapToDouble(axis -> satterthwaite(
                        slopes.stream().mapToDouble(slope -> slope.operate(axis).dotProduct(axis))))
                .toArray();
        double excess = DoubleStream.of(degrees).map(nu -> 2 / (nu - 2)).sum();
        return DoubleStream.of(degrees).anyMatch(nu -> nu <= 2) ? 2 : 2 * (1 + size / excess);
    }

    /** Takes the relative changes of a variance along {@link Fit#fixedCovarianceSlopes()}. */
    private static double satterthwaite(DoubleStream changes) {
        double relativeVariance = changes.map(d -> d * d).sum();
        return relativeVariance > 0 ? 2 / relativeVariance : Double.POSITIVE_INFINITY;
    }
}
