package org.polymix.family.modifiers;

import java.util.Arrays;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Jet;

/**
 * The arrays into which a family writes its rows' log-densities, read and rewritten as {@link Jet}s. A jet varies one
 * parameter, so a row has one for each, or a single one if only the derivatives in η are wanted. One thread uses it.
 */
final class LogDensities {
    private static final double[][][] NONE = new double[0][][];

    private final int order;
    private final double[][] inEta;
    private final double[][][] inParameters;

    /** Takes the arguments of {@link Family#derivatives}. */
    LogDensities(int order, double[][] out) {
        this.order = order;
        inEta = out;
        inParameters = NONE;
    }

    /** Takes the array of {@link Family#parameterDerivatives}. */
    LogDensities(double[][][] out, int rows) {
        order = 2;
        inEta = new double[][] {new double[rows], new double[rows], new double[rows]};
        inParameters = out;
    }

    /** Returns the log-density of one row, with its constant. */
    static double logDensity(Family family, double y, double size, double eta, double[] parameters) {
        double[][] out = new double[1][1];
        family.derivatives(Batch.of(1, new double[] {y}, new double[] {size}, new double[] {eta}, parameters), 0, out);
        return out[0][0] + family.constant(y, size);
    }

    /** Returns the same kind of terms for other rows. */
    LogDensities like(Family family, Batch rows) {
        LogDensities other = inParameters.length == 0
                ? new LogDensities(order, new double[order + 1][rows.count()])
                : new LogDensities(new double[inParameters.length][3][rows.count()], rows.count());
        other.fill(family, rows, inParameters.length);
        return other;
    }

    /** Has a family write its terms. It has at most so many parameters, which come first. */
    void fill(Family family, Batch rows, int parameters) {
        if (inParameters.length > 0) {
            family.derivatives(rows, order, inEta);
        }
        fillResults(family, rows, parameters);
    }

    /** Does as {@link #fill}, but leaves out what only {@link #get} and {@link #value} need. */
    void fillResults(Family family, Batch rows, int parameters) {
        if (inParameters.length == 0) {
            family.derivatives(rows, order, inEta);
        } else if (parameters > 0) {
            family.parameterDerivatives(
                    rows, parameters < inParameters.length ? Arrays.copyOf(inParameters, parameters) : inParameters);
        }
    }

    /** Returns the number of jets that a row has. */
    int jets() {
        return Math.max(1, inParameters.length);
    }

    /** Returns a parameter as the jet number j sees it. */
    Jet parameter(double value, int index, int j) {
        return index == j && inParameters.length > 0 ? variable(value, 0, 1) : Jet.of(value);
    }

    /** Returns a number with the given slopes in η and in the parameter. */
    static Jet variable(double value, double inEta, double inParameter) {
        return Jet.of(new double[] {value, inEta, 0, 0, 0}, new double[] {inParameter, 0, 0});
    }

    double value(int row) {
        return inEta[0][row];
    }

    Jet get(int row, int j) {
        double[] d = new double[5];
        double[] p = new double[3];
        for (int k = 0; k <= order; k++) {
            d[k] = inEta[k][row];
        }
        if (inParameters.length > 0) {
            for (int k = 0; k < p.length; k++) {
                p[k] = inParameters[j][k][row];
            }
        }
        return Jet.of(d, p);
    }

    void set(int row, int j, Jet jet) {
        boolean possible = jet.value() > Double.NEGATIVE_INFINITY;
        if (inParameters.length == 0) {
            inEta[0][row] = possible ? jet.value() : Double.NEGATIVE_INFINITY;
            for (int k = 1; k <= order; k++) {
                inEta[k][row] = possible ? jet.derivative(k) : 0;
            }
        } else {
            for (int k = 0; k <= order; k++) {
                inParameters[j][k][row] = possible ? jet.parameterDerivative(k) : 0;
            }
        }
    }

    /**
     * Turns log f into log(π + (1 − π) f), where π is the last parameter. This is the closed form of what jets would
     * give, since it runs for every zero in every pass. The family's share of the probability is w.
     */
    void inflate(int row, double constant, double zero) {
        double own = Math.exp(inEta[0][row] + constant);
        double total = zero + (1 - zero) * own;
        double w = (1 - zero) * own / total;
        double v = w * zero / total;
        double d1 = order > 0 ? inEta[1][row] : 0;
        double d2 = order > 1 ? inEta[2][row] : 0;
        double skew = (1 - 2 * w) * d1 * d1;
        if (inParameters.length > 0) {
            for (int j = 0; j < inParameters.length; j++) {
                double[][] p = inParameters[j];
                boolean last = j == inParameters.length - 1;
                double shift = last ? -own / (total * total) : v * p[0][row];
                p[2][row] = w * p[2][row] + shift * (d2 + skew) + 2 * v * d1 * p[1][row];
                p[1][row] = w * p[1][row] + shift * d1;
                p[0][row] = last ? (1 - own) / total : w * p[0][row];
            }
            return;
        }
        double d3 = order > 2 ? inEta[3][row] : 0;
        inEta[0][row] = Math.log(total) - constant;
        for (int k = 1; k <= order; k++) {
            double spread = switch (k) {
                case 1 -> 0;
                case 2 -> d1 * d1;
                case 3 -> d1 * (3 * d2 + skew);
                default -> 4 * d1 * d3 + d2 * (3 * d2 + 6 * skew) + (1 - 6 * v) * d1 * d1 * d1 * d1;
            };
            inEta[k][row] = w * inEta[k][row] + v * spread;
        }
    }

    /** Adds a function of the last parameter alone, given its value and its slope. */
    void add(int row, double value, double slope) {
        if (inParameters.length == 0) {
            inEta[0][row] += value;
        } else {
            inParameters[inParameters.length - 1][0][row] += slope;
        }
    }
}
