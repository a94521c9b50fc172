package org.polymix.family.modifiers;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Tails;

/** f / (1 − f(0)), for a response that is not zero. The constant at zero is minus infinity. */
final class TruncatedFamily extends ModifiedFamily {
    /** With a smaller chance of a count above zero, a draw sums the density instead of trying again. */
    private static final double RARE = 0.05;

    private static final int MOST_STEPS = 10_000_000;

    TruncatedFamily(Family family) {
        super(family);
    }

    @Override
    Family modify(Family other) {
        return new TruncatedFamily(other);
    }

    @Override
    void evaluate(Batch rows, LogDensities terms) {
        double[] eta = new double[rows.count()];
        Arrays.setAll(eta, rows::eta);
        LogDensities zeros = terms.like(family, rows.with(new double[eta.length], eta));
        terms.fill(family, rows, Integer.MAX_VALUE);
        for (int i = 0; i < eta.length; i++) {
            double constant = family.constant(0, rows.size(i));
            boolean possible = rows.y(i) != 0 && zeros.value(i) + constant < 0;
            for (int j = 0; j < terms.jets(); j++) {
                terms.set(
                        i,
                        j,
                        possible
                                ? terms.get(i, j)
                                        .minus(zeros.get(i, j).plus(constant).log1mExp())
                                : IMPOSSIBLE);
            }
        }
    }

    @Override
    public double constant(double y, double size) {
        return y == 0 ? Double.NEGATIVE_INFINITY : family.constant(y, size);
    }

    @Override
    public Observations code(Observations observations) {
        Observations coded = family.code(observations);
        for (int i = 0; i < coded.size(); i++) {
            if (coded.value(i) == 0) {
                throw coded.refuse(
                        i,
                        "cannot occur in a truncated response. Leave out the rows with zeros, or add"
                                + " {zero-inflated = 1} for a hurdle model.");
            }
        }
        return coded;
    }

    @Override
    public boolean hasMassAtZero() {
        return false;
    }

    private double kept(double eta, double size, double[] parameters) {
        return -Math.expm1(LogDensities.logDensity(family, 0, size, eta, parameters));
    }

    @Override
    public double mean(double eta, double[] parameters) {
        double kept = kept(eta, 1, parameters);
        return kept <= 0 && isDiscrete(family) ? 1 : family.mean(eta, parameters) / kept;
    }

    @Override
    public double variance(double eta, double size, double[] parameters) {
        double kept = kept(eta, size, parameters);
        double mean = family.mean(eta, parameters) / kept;
        return Math.max(0, family.variance(eta, size, parameters) / kept - (1 - kept) * mean * mean);
    }

    @Override
    public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        double kept = kept(eta, size, parameters);
        if (kept < RARE && isDiscrete(family)) {
            double left = random.nextDouble() * kept;
            int y = 0;
            double mass;
            do {
                mass = Math.exp(LogDensities.logDensity(family, ++y, size, eta, parameters));
                left -= mass;
            } while (left > 0 && mass > 0 && y < MOST_STEPS);
            return y;
        }
        for (int tries = 0; tries < MOST_STEPS; tries++) {
            double y = family.draw(eta, size, parameters, random);
            if (y != 0) {
                return y;
            }
        }
        return Double.NaN;
    }

    @Override
    public Optional<Tails> tails() {
        return family.tails().map(tails -> (upper, y, size, eta, parameters) -> {
            if (y <= 0) {
                return upper ? CERTAIN : IMPOSSIBLE;
            }
            Jet above = tails.log(true, y, size, eta, parameters).minus(tails.log(true, 0, size, eta, parameters));
            return upper ? above : above.log1mExp();
        });
    }
}
