package org.polymix.family.negativebinomial;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.polymix.api.family.IncompleteRatios;
import org.polymix.api.family.LogLinkCounts;
import org.polymix.api.math.LogGamma;
import org.polymix.api.math.RandomVariates;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Tails;

/**
 * Counts with the mean μ = exp η and the variance μ + μ²/θ. The formulas keep their digits as θ grows without limit,
 * which it does when the counts are not overdispersed.
 */
public final class NegativeBinomial extends LogLinkCounts {
    private static final int TABULATED = 64;
    private static final int FEW_ROWS = 8;
    private static final double SMALL_THETA = 12;

    @Override
    public String name() {
        return "negative-binomial";
    }

    @Override
    public List<String> aliases() {
        return List.of("nbinom2");
    }

    @Override
    public String description() {
        return "Overdispersed counts with variance mu + mu^2/theta, and the log link";
    }

    @Override
    public List<Parameter> parameters(Observations coded) {
        return List.of(Parameter.positive("theta", 2)
                .atInfinity("The data show no overdispersion, so the family poisson fits as well."));
    }

    @Override
    public void derivatives(Batch rows, int order, double[][] out) {
        double theta = rows.parameters()[0];
        double base = isShort(rows, theta) ? 0 : LogGamma.remainder(theta);
        DoubleUnaryOperator own = remembered(
                rows,
                y -> isShort(y, theta)
                        ? shortTerm(y, theta)
                        : LogGamma.remainder(y + theta) - base - Math.log1p(y / theta) / 2);
        for (int i = 0; i < rows.count(); i++) {
            double y = rows.y(i);
            double mu = Math.exp(rows.eta(i));
            double excess = (mu - y) / (theta + y);
            double logRatio = excess > -0.5 ? log1p(excess) : Math.log((theta + mu) / (theta + y));
            out[0][i] = own.applyAsDouble(y) + (y == 0 ? 0 : y * (rows.eta(i) - Math.log(y))) - (y + theta) * logRatio;
            double q = theta / (theta + mu);
            double p = mu / (theta + mu);
            for (int k = 1; k <= order; k++) {
                out[k][i] =
                        k == 1 ? q * (y - mu) : -(y + theta) * p * q * (k == 2 ? 1 : k == 3 ? q - p : 1 - 6 * p * q);
            }
        }
    }

    @Override
    public void parameterDerivatives(Batch rows, double[][][] out) {
        double theta = rows.parameters()[0];
        double base = isShort(rows, theta) ? 0 : LogGamma.remainderSlope(theta);
        DoubleUnaryOperator own = remembered(
                rows,
                y -> isShort(y, theta)
                        ? shortSlope(y, theta)
                        : LogGamma.remainderSlope(y + theta) - base + y / (2 * theta * (theta + y)));
        for (int i = 0; i < rows.count(); i++) {
            double y = rows.y(i);
            double mu = Math.exp(rows.eta(i));
            double p = mu / (theta + mu);
            double x = (y - mu) / (theta + mu);
            double bend = Math.abs(x) < 1e-3
                    ? -x * x * (0.5 - x * (1.0 / 3 - x * (0.25 - x / 5)))
                    : Math.log((theta + y) / (theta + mu)) - x;
            out[0][0][i] = own.applyAsDouble(y) + bend;
            out[0][1][i] = p * x;
            out[0][2][i] = p * ((1 - 2 * p) * x - p);
        }
    }

    /** Several times as fast as the library's: the last term gives back what rounding the sum lost. */
    private static double log1p(double x) {
        double sum = 1 + x;
        return Double.isFinite(x) ? Math.log(sum) + (x - (sum - 1)) / sum : x;
    }

    /** Tells whether the ratio of gamma functions is quicker as a product of y factors, and as exact. */
    private static boolean isShort(double y, double theta) {
        return y == 0 || (y < TABULATED && y == (int) y && theta < SMALL_THETA);
    }

    private static boolean isShort(Batch rows, double theta) {
        return rows.count() == 1 && isShort(rows.y(0), theta);
    }

    private static double shortTerm(double y, double theta) {
        double scale = 1 / (theta + y);
        double product = 1;
        for (int k = 0; k < y; k++) {
            product *= (theta + k) * scale;
        }
        return y == 0 ? 0 : Math.log(product) + y + theta * Math.log(theta * scale);
    }

    private static double shortSlope(double y, double theta) {
        double sum = 0;
        for (int k = 0; k < y; k++) {
            sum += 1 / (theta + k);
        }
        return y == 0 ? 0 : sum - Math.log(1 + y / theta);
    }

    /** Small counts repeat in a long batch, and their terms are costly. */
    private static DoubleUnaryOperator remembered(Batch rows, DoubleUnaryOperator term) {
        if (rows.count() < FEW_ROWS) {
            return term;
        }
        double[] known = new double[TABULATED];
        Arrays.fill(known, Double.NaN);
        return y -> {
            if (y >= TABULATED || y != (int) y) {
                return term.applyAsDouble(y);
            }
            if (Double.isNaN(known[(int) y])) {
                known[(int) y] = term.applyAsDouble(y);
            }
            return known[(int) y];
        };
    }

    @Override
    public double variance(double eta, double size, double[] parameters) {
        return Math.exp(eta) * (1 + Math.exp(eta) / parameters[0]);
    }

    @Override
    public double information(double eta, double size, double[] parameters) {
        return 1 / (Math.exp(-eta) + 1 / parameters[0]);
    }

    @Override
    public List<String> alternatives(boolean wider) {
        return wider ? List.of("nbinom1") : List.of("compois");
    }

    @Override
    public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        return RandomVariates.poisson(eta + RandomVariates.logOfGamma(parameters[0], random), random);
    }

    @Override
    public Optional<Tails> tails() {
        return Optional.of((upper, y, size, eta, parameters) -> IncompleteRatios.logBeta(
                upper, parameters[0], Jet.of(y + 1), parameters[0].log().minus(eta)));
    }
}
