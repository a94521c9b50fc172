package org.polymix.checks;

import static org.polymix.checks.Violation.require;
import static org.polymix.checks.Violation.requireClose;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;

/**
 * Chooses values for a family's further columns, and holds {@link Family#withColumns} to the density that is fitted.
 */
final class ColumnChecks {
    /** A share, an amount and an indicator, since a family does not say what its columns hold. Zero would hide them. */
    private static final double[] CANDIDATES = {0.125, 2, 1};

    private ColumnChecks() {}

    /** Returns the first values at which the density has a total of one, or else the first that were tried. */
    static Map<String, Double> typical(Family family, Observations observations) {
        if (roles(family).isEmpty()) {
            return Map.of();
        }
        double first = DoubleStream.of(CANDIDATES)
                .filter(candidate -> suits(new FamilyProbes(family, observations, from(family, candidate))))
                .findFirst()
                .orElse(CANDIDATES[0]);
        return from(family, first);
    }

    private static boolean suits(FamilyProbes probes) {
        try {
            new DistributionChecks(probes).total();
            return true;
        } catch (RuntimeException violationOrRefusal) {
            return false;
        }
    }

    /** The columns differ, so that a family which confuses two of them is found out. */
    private static Map<String, Double> from(Family family, double first) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String role : roles(family)) {
            values.put(role, first * (values.size() + 1));
        }
        return values;
    }

    static List<String> roles(Family family) {
        return family.columns().stream()
                .filter(role -> !family.censoring().equals(Optional.of(role)))
                .toList();
    }

    static void check(Family family, FamilyProbes probes) {
        require(
                roles(probes.family).isEmpty() || family.isGaussian(),
                "The family that withColumns returns still reads the columns " + roles(probes.family) + ".");
        for (ProbedRow row : probes.central()) {
            Response.Builder response = Response.builder(Observations.of("y", row.y), family.name());
            family.columns().forEach(role -> response.column(role, probes.columns.getOrDefault(role, 0.0)));
            Batch batch = row.batch().from(response.build(), new int[1]);
            double[][] out = new double[family.order() + 1][1];
            family.derivatives(batch, family.order(), out);
            out[0][0] += family.constant(row.y, row.size);
            for (int k = 0; k < out.length; k++) {
                double held = k == 0 ? row.logDensity() : row.derivative(k);
                requireClose(
                        "Under withColumns, d" + k + " at " + row, held, out[k][0], 1e-9 * (1 + Math.abs(out[k][0])));
            }
        }
    }
}
