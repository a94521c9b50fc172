package org.polymix.family.compois;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.polymix.api.family.LogLinkCounts;
import org.polymix.api.math.Counts;
import org.polymix.api.math.RandomVariates;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Tails;

/**
 * Conway–Maxwell–Poisson counts, whose masses are proportional to λʸ / y!^(1/φ), with the rate λ that gives the mean
 * μ = exp η. The variance is near φμ, so φ below 1 is underdispersion.
 */
public final class Compois extends LogLinkCounts {
    /** Below this predictor the log-density is linear in it. */
    private static final double LOWEST = -200;

    private static final double NEGLIGIBLE = -42;

    @Override
    public String name() {
        return "compois";
    }

    @Override
    public String description() {
        return "Conway-Maxwell-Poisson counts, under- or overdispersed, with variance near phi mu, and the log link";
    }

    @Override
    public boolean isLogConcave() {
        return false;
    }

    @Override
    public List<Parameter> parameters(Observations coded) {
        return List.of(Parameter.positive("phi", 1)
                .atLowest("The counts vary as little as counts can. If they take two values, try the family logit.")
                .atInfinity("The counts are at least as dispersed as geometric ones, which is the most that this family"
                        + " allows. Try the family negative-binomial."));
    }

    @Override
    public void derivatives(Batch rows, int order, double[][] out) {
        double phi = rows.parameters()[0];
        RateSolver solver = new RateSolver(phi);
        double[] d = new double[5];
        for (int i = 0; i < rows.count(); i++) {
            double mu = meanAt(rows.eta(i));
            if (phi > 0 && Double.isFinite(mu * phi)) {
                inEta(solver.solve(mu), rows.y(i), rows.eta(i), phi, d);
                d[0] += Counts.factorialRemainder(rows.y(i));
            } else {
                Arrays.fill(d, Double.NEGATIVE_INFINITY);
            }
            for (int k = 0; k <= order; k++) {
                out[k][i] = d[k];
            }
        }
    }

    @Override
    public void parameterDerivatives(Batch rows, double[][][] out) {
        double phi = rows.parameters()[0];
        RateSolver solver = new RateSolver(phi);
        double[] d = new double[3];
        for (int i = 0; i < rows.count(); i++) {
            double mu = meanAt(rows.eta(i));
            inPhi(solver.solve(mu), rows.y(i), mu, phi, d);
            for (int k = 0; k < d.length; k++) {
                out[0][k][i] = d[k];
            }
        }
    }

    /** Writes the log-mass and its four derivatives. Those of θ are g to g3, and s is a ratio of cumulants. */
    private static void inEta(CompoisDistribution shape, double y, double eta, double phi, double[] d) {
        double mu = meanAt(eta);
        double s = shape.third();
        double g = mu / shape.variance();
        double g1 = g * (1 - g * s);
        double bend = shape.fourth() - s * s;
        double s1 = g * bend;
        double s2 = g1 * bend + g * (g * (shape.fifth() - shape.fourth() * s) - 2 * s * s1);
        double g2 = g1 - g * (2 * g1 * s + g * s1);
        double g3 = g2 - 2 * (g1 * g1 + g * g2) * s - g * (4 * g1 * s1 + g * s2);
        d[0] = shape.poisson(y) / phi - shape.logTotal() + (y > 0 && eta < LOWEST ? y * (eta - LOWEST) : 0);
        d[1] = (y - mu) * g;
        d[2] = (y - mu) * g1 - mu * g;
        d[3] = (y - mu) * g2 - mu * (2 * g1 + g);
        d[4] = (y - mu) * g3 - mu * (3 * (g2 + g1) + g);
    }

    /** Writes the slopes in φ of the first three of those. */
    private static void inPhi(CompoisDistribution shape, double y, double mu, double phi, double[] d) {
        double chain = -1 / (phi * phi);
        double g = mu / shape.variance();
        double slope = -g * shape.varianceSlope();
        double thirdSlope = shape.thirdSlope() - shape.third() * shape.varianceSlope();
        d[0] = chain * (shape.poisson(y) - shape.meanP() - shape.trendP() * (y - mu));
        d[1] = chain * (y - mu) * slope;
        d[2] = chain * ((y - mu) * (slope * (1 - 2 * g * shape.third()) - g * g * thirdSlope) - mu * slope);
    }

    /** Sums the masses of the tail that lies away from the mean. */
    @Override
    public Optional<Tails> tails() {
        return Optional.of((upper, y, size, eta, parameters) -> {
            double phi = parameters[0].value();
            double mu = meanAt(eta.value());
            CompoisDistribution shape = new RateSolver(phi).solve(mu);
            Jet shift = parameters[0].minus(phi);
            double[] d = new double[5];
            double[] slopes = new double[3];
            boolean above = y + 1 > mu;
            double first = above ? y + 1 : y;
            double step = (above ? 1 : -1) * Math.max(1, Math.ulp(first));
            Jet sum = Jet.of(Double.NEGATIVE_INFINITY);
            for (double j = first; j >= 0; j += step) {
                inEta(shape, j, eta.value(), phi, d);
                inPhi(shape, j, mu, phi, slopes);
                Jet term = eta.apply(d[0], d[1], d[2], d[3], d[4])
                        .plus(shift.times(eta.apply(slopes[0], slopes[1], slopes[2], 0, 0)));
                sum = j == first ? term : sum.logSumExp(term);
                if (!(d[0] - sum.value() > NEGLIGIBLE)) {
                    break;
                }
            }
            return upper == above ? sum : sum.log1mExp();
        });
    }

    private static double meanAt(double eta) {
        return Math.exp(Math.max(eta, LOWEST));
    }

    @Override
    public double variance(double eta, double size, double[] parameters) {
        return new RateSolver(parameters[0]).solve(meanAt(eta)).variance();
    }

    @Override
    public double information(double eta, double size, double[] parameters) {
        return meanAt(eta) / variance(eta, size, parameters) * meanAt(eta);
    }

    @Override
    public List<String> alternatives(boolean wider) {
        return wider ? List.of("negative-binomial") : List.of();
    }

    @Override
    public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        CompoisDistribution shape = new RateSolver(parameters[0]).solve(meanAt(eta));
        return RandomVariates.logConcave(
                y -> shape.poisson(y) / parameters[0] - shape.logTotal(),
                Math.floor(Math.exp(shape.logM())),
                Double.MAX_VALUE,
                random);
    }
}
