package org.polymix.api.fit;

import java.util.Map;

/** A column of X that was dropped, because in the fitted rows it is a combination of those that were kept. */
public interface Alias {
    /** Returns the column's name. */
    String name();

    /**
     * Returns the weights of the combination, by column. An empty column has none. Where thresholds replace the
     * intercept, {@code (Intercept)} stands for a column of ones.
     */
    Map<String, Double> combination();

    /** Returns a bound on how far the column strays from the combination in the fitted rows, through rounding. */
    double tolerance();
}
