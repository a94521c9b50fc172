package org.polymix.checks;

import java.util.Arrays;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;

/** One row at which a family is probed. */
final class ProbedRow {
    final Family family;
    final double y;
    final double size;
    final double eta;
    private final double[] parameters;

    ProbedRow(Family family, double y, double size, double eta, double[] parameters) {
        this.family = family;
        this.y = y;
        this.size = size;
        this.eta = eta;
        this.parameters = parameters;
    }

    ProbedRow withY(double other) {
        return new ProbedRow(family, other, size, eta, parameters);
    }

    ProbedRow withEta(double other) {
        return new ProbedRow(family, y, size, other, parameters);
    }

    ProbedRow withParameter(int index, double value) {
        double[] others = parameters();
        others[index] = value;
        return new ProbedRow(family, y, size, eta, others);
    }

    double[] parameters() {
        return parameters.clone();
    }

    Batch batch() {
        return Batch.of(1, new double[] {y}, new double[] {size}, new double[] {eta}, parameters);
    }

    double derivative(int order) {
        double[][] out = new double[order + 1][1];
        family.derivatives(batch(), order, out);
        return out[order][0];
    }

    double logDensity() {
        return family.constant(y, size) + derivative(0);
    }

    /** Says where this is, but for y. */
    String setting() {
        return "eta = " + eta + (size == 1 ? "" : ", size = " + size)
                + (parameters.length == 0 ? "" : ", parameters = " + Arrays.toString(parameters));
    }

    @Override
    public String toString() {
        return "y = " + y + ", " + setting();
    }
}
