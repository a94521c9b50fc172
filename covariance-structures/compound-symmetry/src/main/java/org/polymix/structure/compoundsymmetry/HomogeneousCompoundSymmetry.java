package org.polymix.structure.compoundsymmetry;

import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.api.structure.ScaledCorrelation;

/** One variance, and one correlation for all pairs. */
public final class HomogeneousCompoundSymmetry implements CovarianceStructure {

    @Override
    public String name() {
        return "homcs";
    }

    @Override
    public String description() {
        return "One variance, and one correlation for all pairs";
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
        return ScaledCorrelation.homogeneous(components, new Exchangeable(components.size()));
    }
}
