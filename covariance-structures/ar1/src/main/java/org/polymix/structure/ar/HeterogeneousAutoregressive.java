package org.polymix.structure.ar;

import java.util.List;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.api.structure.ScaledCorrelation;

/** A variance for each component, and the correlations of {@link Autoregressive}. */
public final class HeterogeneousAutoregressive implements CovarianceStructure {

    @Override
    public String name() {
        return "hetar1";
    }

    @Override
    public String description() {
        return "A variance for each component, and a correlation that decays with the lag";
    }

    @Override
    public boolean isSerial() {
        return true;
    }

    @Override
    public List<String> notes(Components components, boolean residual) {
        return Decay.note(components);
    }

    @Override
    public Shape shape(Components components) {
        return ScaledCorrelation.heterogeneous(components, new Decay(name(), components));
    }
}
