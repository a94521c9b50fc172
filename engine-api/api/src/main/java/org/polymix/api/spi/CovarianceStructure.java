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
}
