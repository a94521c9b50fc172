package org.polymix.structure.toeplitz;

import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.structure.correlations.ScaledCorrelation;

/** A variance for each component, and a correlation for each lag. */
public final class Toeplitz implements CovarianceStructure {
    /** Creates the structure. */
    public Toeplitz() {}

    @Override
    public String name() {
        return "toep";
    }

    @Override
    public String description() {
        return "A variance for each component, and a correlation for each lag";
    }

    @Override
    public boolean isSerial() {
        return true;
    }

    @Override
    public Shape shape(Components components) {
        return ScaledCorrelation.heterogeneous(components, new Stationary(components.size()));
    }
}
