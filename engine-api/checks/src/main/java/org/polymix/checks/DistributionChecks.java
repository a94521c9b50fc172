package org.polymix.checks;

import static org.polymix.checks.Violation.require;
import static org.polymix.checks.Violation.requireClose;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Support;

/** Holds a family's closed forms and its draws to sums and integrals of its own density. */
final class DistributionChecks {
    private static final double TOLERANCE = 1e-6;
    private static final int DRAWS = 20_000;

    /** A correct sampler exceeds this Kolmogorov distance less than once in 100,000 samples. */
    private static final double LARGEST_DISTANCE = 2.5 / Math.sqrt(DRAWS);

    private final FamilyProbes probes;
    private final Family family;

    DistributionChecks(FamilyProbes probes) {
        this.probes = probes;
        family = probes.family;
    }

    void total() {
        forEach((row, masses) -> agree("The total probability at " + row.setting(), masses.expect(y -> 1), 1));
    }

    void mean() {
        forEach((row, masses) -> {
            double trials = family.support() == Support.SUCCESSES ? row.size : 1;
            double claimed = family.mean(row.eta, row.parameters());
            agree("The mean at " + row.setting(), claimed, masses.expect(y -> y) / trials);
        });
    }

    void variance() {
        forEach((row, masses) -> {
            double claimed = family.variance(row.eta, row.size, row.parameters());
            if (!Double.isNaN(claimed)) {
                double mean = masses.expect(y -> y);
                agree("The variance at " + row.setting(), claimed, masses.expect(y -> (y - mean) * (y - mean)));
            }
        });
    }

    void information() {
        forEach((row, masses) -> {
            double claimed = family.information(row.eta, row.size, row.parameters());
            if (!Double.isNaN(claimed)) {
                agree(
                        "The information at " + row.setting(),
                        claimed,
                        -masses.expect(y -> row.withY(y).derivative(2)));
            }
        });
    }

    void draws() {
        SplittableRandom random = new SplittableRandom(1);
        forEach((row, masses) -> {
            double[] sample = DoubleStream.generate(() -> family.draw(row.eta, row.size, row.parameters(), random))
                    .limit(DRAWS)
                    .sorted()
                    .toArray();
            String draws = "The draws at " + row.setting();
            require(Arrays.stream(sample).allMatch(masses::allows), draws + " include impossible values.");
            double distance = masses.distance(sample);
            require(distance <= LARGEST_DISTANCE, draws + " miss the distribution function by " + distance + ".");
        });
    }

    void convolution() {
        for (ProbedRow row : probes.central()) {
            for (double variance : new double[] {0, 0.3, 2.5}) {
                double[][] out = {{Double.NaN}, {Double.NaN}, {Double.NaN}};
                if (family.convolve(row.batch(), new double[] {variance}, out)) {
                    double[] expected = convolveByQuadrature(row, Math.sqrt(variance));
                    for (int k = 0; k < 3; k++) {
                        String what = "Derivative " + k + " of the convolution with variance " + variance + " at ";
                        agree(what + row, out[k][0], expected[k]);
                    }
                }
            }
        }
    }

    void gaussian() {
        if (family.isGaussian()) {
            require(probes.parameters.size() == 1, "A Gaussian family must have the variance as its only parameter.");
            for (ProbedRow row : probes.central()) {
                double variance = row.parameters()[0] / row.size;
                double residual = row.y - row.eta;
                double normal = -0.5 * (Math.log(2 * Math.PI * variance) + residual * residual / variance);
                agree("The log-density at " + row, row.logDensity(), normal);
            }
        }
    }

    void dichotomy() {
        family.dichotomy()
                .ifPresent(binary -> forEach((row, masses) -> {
                    int cut = 0;
                    for (int j = 0; j < probes.parameters.size(); j++) {
                        if (probes.parameters.get(j).isThreshold()) {
                            int category = cut++;
                            agree(
                                    "The dichotomy's P(y > " + category + ") at " + row.setting(),
                                    binary.mean(row.eta - row.parameters()[j], new double[0]),
                                    masses.expect(y -> y > category ? 1 : 0));
                        }
                    }
                }));
    }

    /** The derivatives of log M are the mean of d1, and the mean of d2 plus the variance of d1, under the product. */
    private static double[] convolveByQuadrature(ProbedRow row, double deviation) {
        double step = 0.01;
        double mass = 0;
        double first = 0;
        double second = 0;
        for (int i = -1200; i <= 1200; i++) {
            double z = i * step;
            ProbedRow moved = row.withEta(row.eta + deviation * z);
            double weight = step * Math.exp(moved.derivative(0) - z * z / 2) / Math.sqrt(2 * Math.PI);
            double slope = moved.derivative(1);
            mass += weight;
            first += weight * slope;
            second += weight * (moved.derivative(2) + slope * slope);
        }
        return new double[] {Math.log(mass), first / mass, second / mass - first * first / (mass * mass)};
    }

    private void forEach(BiConsumer<ProbedRow, Masses> check) {
        for (ProbedRow row : probes.distributions()) {
            check.accept(row, new Masses(row, probes));
        }
    }

    private static void agree(String what, double actual, double expected) {
        requireClose(what, actual, expected, TOLERANCE * (0.01 + Math.abs(expected)));
    }
}
