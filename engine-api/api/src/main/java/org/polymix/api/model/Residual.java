package org.polymix.api.model;

import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;

/**
 * The residual covariance of a normal response. Each row is one component of one unit. Rows of different units are
 * independent, and a unit may lack any of the components.
 */
public final class Residual {
    private final String structure;
    private final Components components;
    private final int[] componentOfRow;
    private final int[] unitOfRow;

    private Residual(String structure, Components components, int[] componentOfRow, int[] unitOfRow) {
        this.structure = structure;
        this.components = components;
        this.componentOfRow = componentOfRow;
        this.unitOfRow = unitOfRow;
    }

    /** Returns a covariance within units. Rows with the same number in {@code unitOfRow} form a unit. */
    public static Residual of(String structure, Components components, int[] componentOfRow, int[] unitOfRow) {
        Checks.length("The residual's units", unitOfRow.length, componentOfRow.length);
        for (int i = 0; i < unitOfRow.length; i++) {
            if (componentOfRow[i] < 0 || componentOfRow[i] >= components.size() || unitOfRow[i] < 0) {
                throw new InvalidInputException("Row " + (i + 1) + " of the residual covariance has component "
                        + componentOfRow[i] + " and unit " + unitOfRow[i] + ", which is out of range.");
            }
        }
        return new Residual(structure, components, componentOfRow.clone(), unitOfRow.clone());
    }

    /** Returns independent errors whose variance depends on the component: each row is a unit of its own. */
    public static Residual of(String structure, Components components, int[] componentOfRow) {
        return of(
                structure,
                components,
                componentOfRow,
                IntStream.range(0, componentOfRow.length).toArray());
    }

    /** Returns the name of the covariance structure. */
    public String structure() {
        return structure;
    }

    /** Returns the components of a complete unit. */
    public Components components() {
        return components;
    }

    /** Returns the number of rows. */
    public int rows() {
        return unitOfRow.length;
    }

    /** Returns the component that a row observes. */
    public int component(int row) {
        return componentOfRow[row];
    }

    /** Returns the number of a row's unit. */
    public int unit(int row) {
        return unitOfRow[row];
    }
}
