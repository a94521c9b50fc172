package org.polymix.api.model;

import java.util.List;

/** The fixed effects of one of a family's own parameters, which act on the scale of its {@link Bounds}' link. */
public final class ParameterDesign {
    private final List<String> names;
    private final SparseMatrix matrix;

    private ParameterDesign(List<String> names, SparseMatrix matrix) {
        this.names = List.copyOf(names);
        this.matrix = matrix;
    }

    /** Returns a design with named columns. */
    public static ParameterDesign of(List<String> names, SparseMatrix matrix) {
        Checks.length("The names of a parameter's fixed effects", names.size(), matrix.columns());
        Checks.distinct("fixed effect", names);
        return new ParameterDesign(names, matrix);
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
