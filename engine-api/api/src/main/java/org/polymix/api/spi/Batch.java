package org.polymix.api.spi;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.polymix.api.model.Response;

/** A range of one response's rows, as a family sees them. It reads the arrays that it is given, without a copy. */
public final class Batch {
    private final int count;
    private final double[] y;
    private final double[] size;
    private final double[] eta;
    private final double[] parameters;

    /** The response and its row for each of these, or null for rows that come from none. */
    private final @Nullable Response response;

    private final int[] rows;

    /** The columns that have one value in all these rows, whatever the response holds. */
    private final Map<String, Double> held;

    private Batch(
            int count,
            double[] y,
            double[] size,
            double[] eta,
            double[] parameters,
            @Nullable Response response,
            int[] rows,
            Map<String, Double> held) {
        this.count = count;
        this.y = y;
        this.size = size;
        this.eta = eta;
        this.parameters = parameters;
        this.response = response;
        this.rows = rows;
        this.held = held;
    }

    /** Returns a batch of the first {@code count} entries of the three row arrays. */
    public static Batch of(int count, double[] y, double[] size, double[] eta, double... parameters) {
        return new Batch(count, y, size, eta, parameters, null, new int[0], Map.of());
    }

    /** Returns the same rows under other parameters. */
    public Batch withParameters(double... others) {
        return new Batch(count, y, size, eta, others, response, rows, held);
    }

    /** Returns the same rows with other responses and linear predictors. */
    public Batch with(double[] otherY, double[] otherEta) {
        return new Batch(count, otherY, size, otherEta, parameters, response, rows, held);
    }

    /** Returns these as some rows of a response, whose further columns they then have. */
    public Batch from(Response source, int[] indices) {
        return new Batch(count, y, size, eta, parameters, source, indices, held);
    }

    Batch holding(Map<String, Double> values) {
        return new Batch(count, y, size, eta, parameters, response, rows, values);
    }

    /** Returns a copy of some of the rows: those that a stretch of an array lists. */
    public Batch select(int[] which, int from, int to) {
        Batch part = new Batch(
                to - from,
                new double[to - from],
                new double[to - from],
                new double[to - from],
                parameters,
                response,
                new int[response == null ? 0 : to - from],
                held);
        for (int k = 0; k < part.count; k++) {
            int i = which[from + k];
            part.y[k] = y[i];
            part.size[k] = size[i];
            part.eta[k] = eta[i];
            if (response != null) {
                part.rows[k] = rows[i];
            }
        }
        return part;
    }

    /** Returns a row's number in its response, or in this batch if it comes from none. */
    public int index(int row) {
        return response == null ? row : rows[row];
    }

    /**
     * Returns one of the {@link Family#columns()}, as a function of the row. Rows that come from no response have
     * zeros.
     */
    public IntToDoubleFunction column(String role) {
        if (response == null || held.containsKey(role)) {
            double value = held.getOrDefault(role, 0.0);
            return row -> value;
        }
        IntToDoubleFunction values = response.column(role);
        return row -> values.applyAsDouble(rows[row]);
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
