package org.polymix.structure.ar;

import java.util.Map;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.api.structure.ScaledCorrelation;
import org.polymix.api.structure.VarianceArgument;

/** A variance for each component, and a correlation for each pair of neighbours. */
public final class Antedependence implements CovarianceStructure {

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
    public CovarianceStructure withArguments(Map<String, String> arguments) {
        return VarianceArgument.areEqual(name(), arguments) ? new HomogeneousAntedependence() : this;
    }

    @Override
    public Shape shape(Components components) {
        return ScaledCorrelation.heterogeneous(components, new Neighbours(components.names()));
    }
}
