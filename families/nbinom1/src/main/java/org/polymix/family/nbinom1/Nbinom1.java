package org.polymix.family.nbinom1;

import java.util.List;
import java.util.Optional;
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
 * Counts with the mean μ = exp η and the variance μ(1 + φ): negative binomial with the size r = μ/φ. The formulas keep
 * their digits as φ falls to zero, which it does when the counts are not overdispersed.
 */
public final class Nbinom1 extends LogLinkCounts {
    /** Up to this count, a product of the factors is quicker than Stirling's series. */
    private static final int MULTIPLIED = 32;

    /** Beyond this size or its inverse, the terms that depend on it have reached their limits. */
    private static final double LARGEST_SIZE = 1e100;

    @Override
    public String name() {
        return "nbinom1";
    }

    @Override
    public String description() {
        return "Overdispersed counts with variance mu (1 + phi), and the log link";
    }

    @Override
    public boolean isLogConcave() {
        return false;
    }

    /** Phi grows with the counts, so it starts from their moments, of which the model will explain a part. */
    @Override
    public List<Parameter> parameters(Observations coded) {
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < coded.size(); i++) {
            sum += coded.value(i);
            squares += coded.value(i) * coded.value(i);
        }
        double phi = (squares / sum - sum / coded.size()) / 8;
        return List.of(Parameter.positive("phi", phi > 1 && Double.isFinite(phi) ? phi : 1)
                .atLowest("The data show no overdispersion, so the family poisson fits as well. If they are"
                        + " underdispersed, try compois."));
    }

    @Override
    public void derivatives(Batch rows, int order, double[][] out) {
        double phi = rows.parameters()[0];
        double log = Math.log1p(phi);
        RisingSums sums = new RisingSums();
        for (int i = 0; i < rows.count(); i++) {
            double y = rows.y(i);
            double mu = Math.exp(rows.eta(i));
            double rate = mu * (log / phi);
            out[0][i] = y == 0 || Double.isInfinite(rate)
                    ? -rate
                    : y <= MULTIPLIED
                            ? ofFew(y, rows.eta(i), mu, phi) - y * log - rate
                            : ofMany(y, rows.eta(i), mu, phi);
            if (order > 0) {
                sums.sum(y, Math.min(mu / phi, LARGEST_SIZE));
                out[1][i] = y - rate - sums.shortfall;
            }
            for (int k = 2; k <= order; k++) {
                out[k][i] = (k == 2 ? sums.second : k == 3 ? sums.third : sums.fourth) - rate;
            }
        }
    }

    /** Returns y plus the logarithm of the product of (μ + kφ)/y over k below y. */
    private static double ofFew(double y, double eta, double mu, double phi) {
        double inverse = 1 / (mu + phi);
        double product = 1 / y;
        for (int k = 1; k < y; k++) {
            product *= (mu + k * phi) * inverse / y;
        }
        return y + eta + Math.log(product) - (y - 1) * Math.log(inverse);
    }

    private static double ofMany(double y, double eta, double mean, double phi) {
        double mu = Math.max(mean, phi / LARGEST_SIZE);
        double r = mu / phi;
        double pooled = (mu + y * phi) / (1 + phi);
        double gap = (mu - y) / (1 + phi);
        return y * logRatio(pooled / y, gap / y)
                + r * logRatio(pooled / mu, -gap / r)
                - Math.log1p(y / r) / 2
                + LogGamma.remainder(r + y)
                - LogGamma.remainder(r)
                + (mu > mean ? eta - Math.log(mu) : 0);
    }

    private static double logRatio(double ratio, double lessOne) {
        return ratio > 0.5 ? Math.log1p(lessOne) : Math.log(ratio);
    }

    @Override
    public void parameterDerivatives(Batch rows, double[][][] out) {
        double phi = rows.parameters()[0];
        double fall = phi < 1e-3
                ? 0.5 - phi * (2.0 / 3 - phi * (0.75 - phi * (0.8 - phi * 5 / 6)))
                : (Math.log1p(phi) / phi - 1 / (1 + phi)) / phi;
        RisingSums sums = new RisingSums();
        for (int i = 0; i < rows.count(); i++) {
            double mu = Math.exp(rows.eta(i));
            sums.sum(rows.y(i), Math.min(mu / phi, LARGEST_SIZE));
            out[0][0][i] = mu * fall + sums.shortfall / phi - rows.y(i) / (1 + phi);
            out[0][1][i] = mu * fall - sums.second / phi;
            out[0][2][i] = mu * fall - sums.third / phi;
        }
    }

    @Override
    public Optional<Tails> tails() {
        return Optional.of((upper, y, size, eta, parameters) -> IncompleteRatios.logBeta(
                upper,
                eta.exp().dividedBy(parameters[0]),
                Jet.of(y + 1),
                parameters[0].log().negate()));
    }

    @Override
    public double variance(double eta, double size, double[] parameters) {
        return Math.exp(eta) * (1 + parameters[0]);
    }

    @Override
    public List<String> alternatives(boolean wider) {
        return wider ? List.of("negative-binomial") : List.of("compois");
    }

    @Override
    public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        double r = Math.max(1 / LARGEST_SIZE, Math.min(Math.exp(eta) / parameters[0], LARGEST_SIZE));
        double logMean = eta + RandomVariates.logOfGamma(r, random);
        return Math.exp(logMean) == 0 ? 0 : RandomVariates.poisson(logMean, random);
    }
}
