package org.polymix.structure.compoundsymmetry;

import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.structure.correlations.ScaledCorrelation;

/** A variance for each component, and one correlation for all pairs. */
public final class CompoundSymmetry implements CovarianceStructure {
    /** Creates the structure. */
    public CompoundSymmetry() {}

    @Override
    public String name() {
        return "cs";
    }

    @Override
    public String description() {
        return "A variance for each component, and one correlation for all pairs";
    }

    @Override
    public boolean dependsOnOrder() {
        return false;
    }

    @Override
    public boolean needsUnits() {
        return true;
    }

    @Override
    public Shape shape(Components components) {
        return ScaledCorrelation.heterogeneous(components, new Exchangeable(components.size()));
    }
}
