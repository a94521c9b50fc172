package org.polymix.structure.ar;

import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.structure.correlations.ScaledCorrelation;

/** A variance for each component, and a correlation for each pair of neighbours. */
public final class Antedependence implements CovarianceStructure {
    /** Creates the structure. */
    public Antedependence() {}

    @Override
    public String name() {
        return "ante";
    }

    @Override
    public String description() {
        return "A variance for each component, and a correlation for each pair of neighbours";
    }

    @Override
    public boolean isSerial() {
        return true;
    }

    @Override
    public Shape shape(Components components) {
        return ScaledCorrelation.heterogeneous(components, new Neighbours(components.names()));
    }
}
