package org.polymix.checks;

import static org.polymix.checks.Violation.requireClose;

import java.util.Arrays;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Tails;

/** Holds a family's distribution function to its density, and its derivatives to differences. */
final class TailChecks {
    /** The trapezoidal rule is less exact over a part of the grid than over the whole. */
    private static final double TOLERANCE = 1e-4;

    /** One point is tried for each such share of the probability. */
    private static final double SPACING = 0.1;

    private static final double EDGE = 1e-3;

    private TailChecks() {}

    static void check(FamilyProbes probes) {
        probes.family.tails().ifPresent(tails -> {
            for (ProbedRow row : probes.distributions()) {
                double[] next = {EDGE};
                new Masses(row, probes).cumulate((y, below) -> {
                    if (below >= next[0] && below < 1 - EDGE) {
                        next[0] = below + Math.min(SPACING, (1 - below) / 2);
                        values(tails, row.withY(y), below);
                        slopes(tails, false, row.withY(y), probes);
                        slopes(tails, true, row.withY(y), probes);
                    }
                });
            }
        });
    }

    private static void values(Tails tails, ProbedRow row, double below) {
        double lower = Math.exp(at(tails, false, row, -1).value());
        requireClose("The lower tail at " + row, lower, below, TOLERANCE);
        requireClose(
                "The upper tail at " + row, Math.exp(at(tails, true, row, -1).value()), 1 - lower, 1e-9);
    }

    private static void slopes(Tails tails, boolean upper, ProbedRow row, FamilyProbes probes) {
        String what = " of the " + (upper ? "upper" : "lower") + " tail at " + row;
        for (int k = 1; k <= probes.family.order(); k++) {
            int lower = k - 1;
            Slopes.require(
                    "d" + k + what,
                    at(tails, upper, row, -1).derivative(k),
                    eta -> at(tails, upper, row.withEta(eta), -1).derivative(lower),
                    row.eta,
                    0.3);
        }
        for (int j = 0; j < probes.parameters.size(); j++) {
            int index = j;
            double value = row.parameters()[j];
            Slopes.require(
                    "The derivative in " + probes.parameters.get(j).name() + what,
                    at(tails, upper, row, j).parameterDerivative(0),
                    moved -> at(tails, upper, row.withParameter(index, moved), -1)
                            .value(),
                    value,
                    probes.parameters.get(j).bounds().slope(value));
        }
    }

    private static Jet at(Tails tails, boolean upper, ProbedRow row, int varying) {
        double[] values = row.parameters();
        Jet[] parameters = new Jet[values.length];
        Arrays.setAll(parameters, j -> Jet.of(new double[] {values[j]}, new double[] {j == varying ? 1 : 0}));
        return tails.log(upper, row.y, row.size, Jet.of(new double[] {row.eta, 1}, new double[0]), parameters);
    }
}
