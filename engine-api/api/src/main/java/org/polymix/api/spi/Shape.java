package org.polymix.api.spi;

import java.util.List;
import org.polymix.api.model.Components;

/**
 * A smooth map from unconstrained parameters to a factor Λ of the covariance ΛΛ′. Λ has a row for each component and
 * at most as many columns; it may be singular. A zero variance should be reachable at finite parameters, so write a
 * scale as σ, of either sign, and not as log σ. Matrices are arrays of rows, and each call returns a new one.
 */
public interface Shape {
    /**
     * Returns a structure's shape. If the components have {@linkplain Components#by strata}, Λ has a diagonal block
     * with parameters of its own for each, and the invariance holds within each.
     */
    static Shape of(CovarianceStructure structure, Components components) {
        Shape each = structure.shape(components.withinStratum());
        return components.strata().isEmpty() ? each : new Stratified(each, components.strata());
    }

    /**
     * Returns parameters whose covariance is near the given one, which may be singular. Under any {@link Invariance}
     * but {@code NONE} they must maximise the normal likelihood for which the matrix is the sample covariance.
     */
    double[] start(double[][] covariance);

    /** Returns Λ. */
    double[][] factor(double[] parameters);

    /** Returns the names of the natural parameters, one for each parameter. */
    List<String> names();

    /** Returns the natural parameters, which are the ones reported. */
    double[] natural(double[] parameters);

    /** Returns the derivative of Λ in one parameter. The default takes central differences. */
    default double[][] derivative(double[] parameters, int index) {
        return Defaults.derivative(this, parameters, index);
    }

    /** Says how the engine may standardise the components without changing the model. */
    default Invariance invariance() {
        return Invariance.NONE;
    }

    /** The changes of the components that map the structure's covariances onto themselves. */
    enum Invariance {
        /** No change but a common scale. */
        NONE,
        /** A separate scale for each component. */
        SCALE,
        /** Any invertible linear map, centring included. */
        LINEAR
    }
}
