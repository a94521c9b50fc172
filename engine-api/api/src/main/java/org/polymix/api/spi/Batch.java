package org.polymix.api.spi;

/** A range of one response's rows, as a family sees them. It reads the arrays that it is given, without a copy. */
public final class Batch {
    private final int count;
    private final double[] y;
    private final double[] size;
    private final double[] eta;
    private final double[] parameters;

    private Batch(int count, double[] y, double[] size, double[] eta, double[] parameters) {
        this.count = count;
        this.y = y;
        this.size = size;
        this.eta = eta;
        this.parameters = parameters;
    }

    /** Returns a batch of the first {@code count} entries of the three row arrays. */
    public static Batch of(int count, double[] y, double[] size, double[] eta, double... parameters) {
        return new Batch(count, y, size, eta, parameters);
    }

    /** Returns the same rows under other parameters. */
    public Batch withParameters(double... others) {
        return new Batch(count, y, size, eta, others);
    }

    /** Returns the number of rows. */
    public int count() {
        return count;
    }

    /** Returns a row's coded response. */
    public double y(int row) {
        return y[row];
    }

    /** Returns a row's number of trials, or its precision weight under a Gaussian family; otherwise 1. */
    public double size(int row) {
        return size[row];
    }

    /** Returns a row's linear predictor. */
    public double eta(int row) {
        return eta[row];
    }

    /** Returns a copy of the family's own parameters. */
    public double[] parameters() {
        return parameters.clone();
    }
}
