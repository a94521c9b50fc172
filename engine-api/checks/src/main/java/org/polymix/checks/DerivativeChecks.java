package org.polymix.checks;

import static org.polymix.checks.Violation.require;
import static org.polymix.checks.Violation.requireClose;

import java.util.Arrays;
import java.util.List;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;

/** Checks what a family says about one row's log-density as a function of η and the parameters. */
final class DerivativeChecks {
    private static final double UNTOUCHED = -12345;

    private final FamilyProbes probes;
    private final Family family;

    DerivativeChecks(FamilyProbes probes) {
        this.probes = probes;
        family = probes.family;
    }

    void inPredictor() {
        require(family.order() >= 2 && family.order() <= 4, "The order is " + family.order() + ", not 2, 3 or 4.");
        for (ProbedRow row : probes.everywhere()) {
            for (int k = 1; k <= family.order(); k++) {
                int lower = k - 1;
                String what = "d" + k + " at " + row;
                Slopes.require(what, row.derivative(k), eta -> row.withEta(eta).derivative(lower), row.eta, 1);
            }
        }
    }

    /** The engine reuses its arrays, so they arrive dirty and may be longer than the batch. */
    void batches() {
        double[] parameters = probes.central().get(0).parameters();
        List<ProbedRow> rows = probes.everywhere().stream()
                .filter(row -> Arrays.equals(row.parameters(), parameters))
                .toList();
        int count = rows.size() - 1;
        Batch batch = Batch.of(
                count,
                rows.stream().mapToDouble(row -> row.y).toArray(),
                rows.stream().mapToDouble(row -> row.size).toArray(),
                rows.stream().mapToDouble(row -> row.eta).toArray(),
                parameters);
        for (int order = 0; order <= family.order(); order++) {
            double[][] out = new double[order + 1][count + 1];
            Arrays.stream(out).forEach(values -> Arrays.fill(values, UNTOUCHED));
            family.derivatives(batch, order, out);
            for (int k = 0; k <= order; k++) {
                require(out[k][count] == UNTOUCHED, "d" + k + " is written beyond the rows of the batch.");
                for (int i = 0; i < count; i++) {
                    double alone = rows.get(i).derivative(k);
                    String what = "In a batch of order " + order + ", d" + k + " at " + rows.get(i);
                    requireClose(what, out[k][i], alone, 1e-12 * (1 + Math.abs(alone)));
                }
            }
        }
    }

    void inParameters() {
        for (ProbedRow row : probes.central()) {
            double[][][] out = new double[probes.parameters.size()][3][1];
            family.parameterDerivatives(row.batch(), out);
            for (int j = 0; j < out.length; j++) {
                for (int k = 0; k < 3; k++) {
                    inParameter(row, j, k, out[j][k][0]);
                }
            }
        }
    }

    void concavity() {
        if (family.isLogConcave()) {
            for (ProbedRow row : probes.everywhere()) {
                require(row.derivative(2) <= 1e-12, "d2 at " + row + " is " + row.derivative(2) + ", above zero.");
            }
        }
    }

    void thresholds() {
        double shift = 0.7;
        for (ProbedRow row : probes.central()) {
            ProbedRow shifted = row;
            for (int j = 0; j < probes.parameters.size(); j++) {
                if (probes.parameters.get(j).isThreshold()) {
                    shifted = shifted.withParameter(j, row.parameters()[j] + shift)
                            .withEta(row.eta + shift);
                }
            }
            requireClose("After a shift, d0 at " + row, shifted.derivative(0), row.derivative(0), 1e-10);
        }
    }

    void starts() {
        for (ProbedRow row : probes.central()) {
            ProbedRow start = row.withEta(family.start(row.y, row.size, row.parameters()));
            require(
                    Double.isFinite(start.eta) && Double.isFinite(start.logDensity()),
                    "The start has no finite log-density: " + start + ".");
        }
    }

    private void inParameter(ProbedRow row, int index, int order, double claimed) {
        double value = row.parameters()[index];
        Slopes.require(
                "The derivative of d" + order + " in "
                        + probes.parameters.get(index).name() + " at " + row,
                claimed,
                moved -> row.withParameter(index, moved).derivative(order),
                value,
                probes.parameters.get(index).bounds().slope(value));
    }
}
