package org.polymix.api.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fixed effects and the offset of one of a family's own parameters, which act on the scale of its {@link Bounds}'
 * link.
 */
public final class ParameterDesign {
    private final List<String> names;
    private final SparseMatrix matrix;
    private final double @Nullable [] offset;

    private ParameterDesign(List<String> names, SparseMatrix matrix, double @Nullable [] offset) {
        this.offset = offset;
        this.names = List.copyOf(names);
        this.matrix = matrix;
    }

    /** Returns a design with named columns. */
    public static ParameterDesign of(List<String> names, SparseMatrix matrix) {
        Checks.length("The names of a parameter's fixed effects", names.size(), matrix.columns());
        Checks.distinct("fixed effect", names);
        return new ParameterDesign(names, matrix, null);
    }

    /** Returns this design with a known term in each row's linear predictor. */
    public ParameterDesign withOffset(double... values) {
        return new ParameterDesign(names, matrix, Checks.finite("The offsets of a parameter", values, matrix.rows()));
    }

    /** Returns a row's offset, which is 0 if none was given. */
    public double offset(int row) {
        return offset == null ? 0 : offset[row];
    }

    /** Returns the names of the columns. */
    public List<String> names() {
        return names;
    }

    /** Returns the design, with a row for each of the response's. */
    public SparseMatrix matrix() {
        return matrix;
    }
}
