package org.polymix.structure.toeplitz;

import java.util.List;
import java.util.Map;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.api.structure.ScaledCorrelation;
import org.polymix.api.structure.VarianceArgument;

/** A variance for each component, and a correlation for each lag. */
public final class Toeplitz implements CovarianceStructure {
    /** Whether the formula asked for separate variances in so many words. */
    private final boolean stated;

    /** Creates the structure. */
    public Toeplitz() {
        this(false);
    }

    private Toeplitz(boolean stated) {
        this.stated = stated;
    }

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
    public CovarianceStructure withArguments(Map<String, String> arguments) {
        return VarianceArgument.areEqual(name(), arguments) ? new HomogeneousToeplitz() : new Toeplitz(true);
    }

    @Override
    public List<String> notes(Components components, boolean residual) {
        return residual && !stated ? VarianceArgument.note(name(), components) : List.of();
    }

    @Override
    public Shape shape(Components components) {
        return ScaledCorrelation.heterogeneous(components, Gapped.of(components));
    }
}
