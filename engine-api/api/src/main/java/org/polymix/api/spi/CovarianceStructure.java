package org.polymix.api.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Components;

/** A kind of covariance matrix. It serves groups of effects and residuals alike. */
public interface CovarianceStructure extends Plugin {
    /**
     * Returns the structure's form for these components.
     *
     * @throws InvalidInputException if it cannot be applied to them
     */
    Shape shape(Components components);

    /**
     * Tells whether the order of the components, or their coordinates, can change the model. If so, a formula puts
     * labels such as V1, V2, V10 and dates in order of time and gives them coordinates, and warns where it must guess.
     * Return false if any order of the components gives the same set of covariances.
     */
    default boolean dependsOnOrder() {
        return true;
    }

    /**
     * Tells whether the components may be the columns of any design, such as an intercept and a slope. If not, a term
     * of one variable, as in {@code ar1(0 + day | id)}, has a component for each value, even of a numeric variable.
     */
    default boolean takesAnyDesign() {
        return false;
    }

    /** Tells whether the components are points of a sequence. A formula then warns if an intercept is one of them. */
    default boolean isSerial() {
        return false;
    }

    /**
     * Tells whether some parameter describes only correlation, which residuals have only within units. A formula then
     * refuses a residual covariance that names no units. The default is true of a serial structure.
     */
    default boolean needsUnits() {
        return isSerial();
    }

    /**
     * Returns the structure with the arguments that a formula gave it by name, as in {@code rr(0 + kind | site, d =
     * 2)}. It is called only if there are some.
     *
     * @throws InvalidInputException if it does not take them, as by default
     */
    default CovarianceStructure withArguments(Map<String, String> arguments) {
        throw new InvalidInputException("The structure " + name() + " takes no arguments, but was given '"
                + String.join("', '", arguments.keySet()) + "'.");
    }

    /**
     * Returns what a fit should say of the structure on these components, such as that its name means another model
     * elsewhere. A formula asks for residuals and for effects over a factor, unless it {@link #takesAnyDesign}.
     *
     * @param residual whether it serves residuals, and not effects
     */
    default List<String> notes(Components components, boolean residual) {
        return List.of();
    }

    /**
     * Names a {@link Relation} that states the same covariance sparsely, so that a long series costs time in proportion
     * to its length. That takes the coordinate as its column and the level as {@code by}. The structure's parameters
     * must be one variance, followed by the relation's.
     */
    default Optional<String> asRelation() {
        return Optional.empty();
    }
}
