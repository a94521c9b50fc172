package org.polymix.structure.ar;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.api.structure.ScaledCorrelation;
import org.polymix.api.structure.VarianceArgument;

/** One variance, and the correlation ρ to the power of the distance between two components' coordinates. */
public final class Autoregressive implements CovarianceStructure {

    @Override
    public String name() {
        return "ar1";
    }

    @Override
    public String description() {
        return "One variance, and a correlation that decays with the lag";
    }

    @Override
    public boolean isSerial() {
        return true;
    }

    @Override
    public CovarianceStructure withArguments(Map<String, String> arguments) {
        return VarianceArgument.areEqual(name(), arguments) ? this : new HeterogeneousAutoregressive();
    }

    @Override
    public List<String> notes(Components components, boolean residual) {
        return Decay.note(components);
    }

    @Override
    public Shape shape(Components components) {
        return ScaledCorrelation.homogeneous(components, new Decay(name(), components));
    }

    @Override
    public Optional<String> asRelation() {
        return Optional.of(name());
    }
}
