package org.polymix.api.model;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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

    private final Map<String, String> arguments;
    private final @Nullable Relatedness relatedness;
    private final @Nullable String unitName;

    private Residual(
            String structure,
            Components components,
            int[] componentOfRow,
            int[] unitOfRow,
            Map<String, String> arguments,
            @Nullable Relatedness relatedness,
            @Nullable String unitName) {
        this.unitName = unitName;
        this.structure = structure;
        this.components = components;
        this.componentOfRow = componentOfRow;
        this.unitOfRow = unitOfRow;
        this.arguments = arguments;
        this.relatedness = relatedness;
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
        if (!components.strata().isEmpty()) {
            checkStrata(components, componentOfRow, unitOfRow);
        }
        return new Residual(structure, components, componentOfRow.clone(), unitOfRow.clone(), Map.of(), null, null);
    }

    private static void checkStrata(Components components, int[] componentOfRow, int[] unitOfRow) {
        int size = components.withinStratum().size();
        Map<Integer, Integer> firstRows = new HashMap<>();
        for (int i = 0; i < unitOfRow.length; i++) {
            Integer first = firstRows.putIfAbsent(unitOfRow[i], i);
            if (first != null && componentOfRow[first] / size != componentOfRow[i] / size) {
                throw new InvalidInputException("Rows " + (first + 1) + " and " + (i + 1)
                        + " of the residual covariance are of one unit, but of two strata. A unit must lie in one.");
            }
        }
    }

    /** Returns errors with one variance that are related within units. Each row is the level of its own number. */
    public static Residual related(String structure, Relatedness relatedness, int[] unitOfRow) {
        Checks.length(
                "The residual's related levels", relatedness.levels().levels().size(), unitOfRow.length);
        Residual plain = of(structure, Components.of("Residual"), new int[unitOfRow.length], unitOfRow);
        return new Residual(
                structure, plain.components, plain.componentOfRow, plain.unitOfRow, Map.of(), relatedness, null);
    }

    /** Returns this covariance with arguments for its structure. */
    public Residual withArguments(Map<String, String> given) {
        return new Residual(
                structure,
                components,
                componentOfRow,
                unitOfRow,
                Collections.unmodifiableMap(new TreeMap<>(given)),
                relatedness,
                unitName);
    }

    /** Returns this covariance with a name for its units, such as their column's. */
    public Residual withUnitName(String name) {
        return new Residual(structure, components, componentOfRow, unitOfRow, arguments, relatedness, name);
    }

    /** Returns what the units are called, if they have a name. */
    public Optional<String> unitName() {
        return Optional.ofNullable(unitName);
    }

    /**
     * Returns this covariance with separate parameters for each stratum, such as the arms of a trial. Its components
     * are then those of {@link Components#by}.
     *
     * @param stratumOfRow each row's index into the labels, which is the same for all rows of a unit
     */
    public Residual by(List<String> labels, int[] stratumOfRow) {
        if (relatedness != null) {
            throw new InvalidInputException("A residual covariance of related rows cannot have strata.");
        }
        Checks.length("The residual's strata", stratumOfRow.length, rows());
        int[] expanded = new int[rows()];
        for (int i = 0; i < expanded.length; i++) {
            if (stratumOfRow[i] < 0 || stratumOfRow[i] >= labels.size()) {
                throw new InvalidInputException("Row " + (i + 1) + " of the residual covariance has stratum "
                        + stratumOfRow[i] + ", which is out of range.");
            }
            expanded[i] = stratumOfRow[i] * components.size() + componentOfRow[i];
        }
        Residual strata =
                of(structure, components.by(labels), expanded, unitOfRow).withArguments(arguments);
        return unitName == null ? strata : strata.withUnitName(unitName);
    }

    /** Returns the arguments of the covariance structure. */
    public Map<String, String> arguments() {
        return arguments;
    }

    /** Returns how the rows are related, if the covariance is stated in that way. */
    public Optional<Relatedness> relatedness() {
        return Optional.ofNullable(relatedness);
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
