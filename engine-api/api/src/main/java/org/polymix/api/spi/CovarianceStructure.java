package org.polymix.api.spi;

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
}
