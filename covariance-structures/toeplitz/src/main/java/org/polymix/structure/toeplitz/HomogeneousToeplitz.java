package org.polymix.structure.toeplitz;

import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.api.structure.ScaledCorrelation;

/** One variance, and a correlation for each lag. */
public final class HomogeneousToeplitz implements CovarianceStructure {

    @Override
    public String name() {
        return "homtoep";
    }

    @Override
    public String description() {
        return "One variance, and a correlation for each lag";
    }

    @Override
    public boolean isSerial() {
        return true;
    }

    @Override
    public Shape shape(Components components) {
        return ScaledCorrelation.homogeneous(components, Gapped.of(components));
    }
}
