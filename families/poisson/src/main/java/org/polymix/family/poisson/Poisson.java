package org.polymix.family.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.polymix.api.family.IncompleteRatios;
import org.polymix.api.family.LogLinkCounts;
import org.polymix.api.math.Counts;
import org.polymix.api.math.RandomVariates;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Tails;

/**
 * Counts with mean and variance exp(η).
 *
 * <p>The terms yη, exp(η) and log y! are each far larger than their sum when y is large. So d0 is measured from its
 * maximum, at η = log y, and the constant is the log-density there. Both then stay small near a good fit.
 */
public final class Poisson extends LogLinkCounts {
    /** The maximum y log y − y of yη − exp(η), for the counts that are small enough to subtract it directly. */
    private static final double[] SATURATED = saturated(256);

    @Override
    public String name() {
        return "poisson";
    }

    @Override
    public String description() {
        return "Counts whose variance equals their mean, with the log link";
    }

    @Override
    public void derivatives(Batch rows, int order, double[][] out) {
        for (int i = 0; i < rows.count(); i++) {
            double y = rows.y(i);
            double mean = Math.exp(rows.eta(i));
            out[0][i] = belowSaturated(y, rows.eta(i), mean);
            if (order >= 1) {
                out[1][i] = y - mean;
            }
            if (order >= 2) {
                out[2][i] = -mean;
            }
        }
        for (int k = 3; k <= order; k++) {
            System.arraycopy(out[2], 0, out[k], 0, rows.count());
        }
    }

    @Override
    public double variance(double eta, double size, double[] parameters) {
        return Math.exp(eta);
    }

    @Override
    public double information(double eta, double size, double[] parameters) {
        return Math.exp(eta);
    }

    @Override
    public List<String> alternatives(boolean wider) {
        return wider ? List.of("negative-binomial", "nbinom1") : List.of("compois");
    }

    @Override
    public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        return RandomVariates.poisson(eta, random);
    }

    @Override
    public Optional<Tails> tails() {
        return Optional.of((upper, y, size, eta, parameters) -> IncompleteRatios.logGamma(!upper, Jet.of(y + 1), eta));
    }

    private static double belowSaturated(double y, double eta, double mean) {
        if (y == 0) {
            return -mean;
        }
        int count = (int) y;
        if (count == y && count < SATURATED.length) {
            return (y * eta - SATURATED[count]) - mean;
        }
        return Counts.belowSaturated(y, eta);
    }

    private static double[] saturated(int counts) {
        double[] values = new double[counts];
        Arrays.setAll(values, y -> y == 0 ? 0 : y * Math.log(y) - y);
        return values;
    }
}
