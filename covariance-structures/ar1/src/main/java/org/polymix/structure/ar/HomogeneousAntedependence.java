package org.polymix.structure.ar;

import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.api.structure.ScaledCorrelation;

/** One variance, and a correlation for each pair of neighbours. */
public final class HomogeneousAntedependence implements CovarianceStructure {

    @Override
    public String name() {
        return "homante";
    }

    @Override
    public String description() {
        return "One variance, and a correlation for each pair of neighbours";
    }

    @Override
    public boolean isSerial() {
        return true;
    }

    @Override
    public Shape shape(Components components) {
        return ScaledCorrelation.homogeneous(components, new Neighbours(components.names()));
    }
}
