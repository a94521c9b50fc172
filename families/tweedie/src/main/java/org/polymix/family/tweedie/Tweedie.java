package org.polymix.family.tweedie;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.polymix.api.math.RandomVariates;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Support;
import org.polymix.api.spi.Tails;

/**
 * Amounts that are zero or positive, with the mean μ = exp η and the variance φμᵖ for a power p between 1 and 2: the
 * sum of a Poisson number of gamma variables. The log-density is its value at μ = y, less the deviance over 2φ.
 */
public final class Tweedie implements Family {
    private static final double FIRST_POWER = 1.5;

    private final Saturated.Cache cache = new Saturated.Cache();

    @Override
    public String name() {
        return "tweedie";
    }

    @Override
    public String description() {
        return "Positive amounts and exact zeros, with variance phi mu^power, and the log link";
    }

    @Override
    public Support support() {
        return Support.POSITIVE;
    }

    @Override
    public boolean hasMassAtZero() {
        return true;
    }

    @Override
    public boolean isLogConcave() {
        return true;
    }

    @Override
    public Optional<String> link() {
        return Optional.of("log");
    }

    @Override
    public Observations code(Observations observations) {
        Observations y = Support.REAL.code(observations, name());
        for (int i = 0; i < y.size(); i++) {
            if (y.value(i) < 0) {
                throw y.refuse(
                        i,
                        "is below zero, but the family tweedie needs zero or more. Correct it, or choose the family"
                                + " normal or student.");
            }
        }
        return y;
    }

    /** Phi has the units of a power of y, so it starts from the moments. */
    @Override
    public List<Parameter> parameters(Observations coded) {
        double[] y = IntStream.range(0, coded.size()).mapToDouble(coded::value).toArray();
        double mean = Arrays.stream(y).average().orElse(1);
        double spread = Arrays.stream(y)
                .map(v -> (v / mean - 1) * (v / mean - 1))
                .average()
                .orElse(1);
        double phi = Math.min(spread, 2) / 2 * Math.pow(mean, 2 - FIRST_POWER);
        return List.of(
                Parameter.positive("phi", phi > 0 && Double.isFinite(phi) ? phi : 1),
                Parameter.within("power", FIRST_POWER, Bounds.of(1, 2))
                        .atLowest(
                                "The responses behave as counts, or as multiples of one amount. Try the family poisson"
                                        + " or nbinom1.")
                        .atInfinity(
                                "The variance grows as the square of the mean, or faster. Try the family gamma, with"
                                        + " zero inflation if there are zeros."));
    }

    @Override
    public void derivatives(Batch rows, int order, double[][] out) {
        double phi = rows.parameters()[0];
        double power = rows.parameters()[1];
        double a = 2 - power;
        double b = power - 1;
        if (!(a > 0 && b > 0 && phi > 0 && Double.isFinite(phi))) {
            for (int k = 0; k <= order; k++) {
                Arrays.fill(out[k], 0, rows.count(), k == 0 ? Double.NEGATIVE_INFINITY : 0);
            }
            return;
        }
        Saturated own = cache.of(rows, phi, power);
        for (int i = 0; i < rows.count(); i++) {
            double t = rows.eta(i) - own.logY(i);
            double rising = Math.exp(a * t);
            double falling = 0;
            double scale = 1 / phi;
            if (rows.y(i) > 0) {
                falling = Math.exp(-b * t);
                scale = own.scale(i);
                out[0][i] = own.logDensity(i)
                        - scale * (aboveTangent(a * t, rising) / a + aboveTangent(-b * t, falling) / b);
            } else {
                out[0][i] = rows.y(i) == 0 ? -scale * rising / a : Double.NEGATIVE_INFINITY;
            }
            for (int k = 1; k <= order; k++) {
                out[k][i] = scale * (falling - rising);
                rising *= a;
                falling *= -b;
            }
        }
    }

    @Override
    public void parameterDerivatives(Batch rows, double[][][] out) {
        double phi = rows.parameters()[0];
        double power = rows.parameters()[1];
        double a = 2 - power;
        double b = power - 1;
        Saturated own = cache.of(rows, phi, power);
        for (int i = 0; i < rows.count(); i++) {
            double eta = rows.eta(i);
            double t = eta - own.logY(i);
            double rising = Math.exp(a * t);
            double falling = 0;
            double scale = 1 / phi;
            if (rows.y(i) > 0) {
                falling = Math.exp(-b * t);
                scale = own.scale(i);
                double up = aboveTangent(a * t, rising) / a;
                double down = aboveTangent(-b * t, falling) / b;
                out[0][0][i] = own.slope(i, 0) + scale * (up + down) / phi;
                out[1][0][i] = own.slope(i, 1) + scale * (eta * (up + down) - up / a + down / b);
            } else {
                out[0][0][i] = scale * rising / (a * phi);
                out[1][0][i] = scale * rising / a * (eta - 1 / a);
            }
            double d1 = scale * (falling - rising);
            double d2 = -scale * (b * falling + a * rising);
            out[0][1][i] = -d1 / phi;
            out[0][2][i] = -d2 / phi;
            out[1][1][i] = -eta * d1;
            out[1][2][i] = -eta * d2 - d1;
        }
    }

    /** Returns exp(x) − 1 − x with all its digits, given exp(x). */
    static double aboveTangent(double x, double exp) {
        if (Math.abs(x) > 0.02) {
            return exp - 1 - x;
        }
        return x * x * (0.5 + x * (1.0 / 6 + x * (1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720 + x / 5040)))));
    }

    @Override
    public Optional<Tails> tails() {
        return Optional.of(new TweedieTails());
    }

    @Override
    public double mean(double eta, double[] parameters) {
        return Math.exp(eta);
    }

    @Override
    public double variance(double eta, double size, double[] parameters) {
        return parameters[0] * Math.exp(parameters[1] * eta);
    }

    @Override
    public double information(double eta, double size, double[] parameters) {
        return Math.exp((2 - parameters[1]) * eta) / parameters[0];
    }

    /** No row starts below the mean at which a zero has the probability 1/e, whatever the units of y. */
    @Override
    public double start(double y, double size, double[] parameters) {
        double a = 2 - parameters[1];
        return Math.log(y + Math.max(Double.MIN_NORMAL, Math.pow(parameters[0] * a, 1 / a)));
    }

    @Override
    public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        double a = 2 - parameters[1];
        double logRate = a * eta - Math.log(parameters[0] * a);
        double count = RandomVariates.poisson(logRate, random);
        if (count == 0) {
            return 0;
        }
        return count * Math.exp(eta - logRate + RandomVariates.logOfGamma(count * a / (parameters[1] - 1), random));
    }
}
