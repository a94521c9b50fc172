package org.polymix.structure.compoundsymmetry;

import java.util.List;
import java.util.Map;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.api.structure.ScaledCorrelation;
import org.polymix.api.structure.VarianceArgument;

/** A variance for each component, and one correlation for all pairs. */
public final class CompoundSymmetry implements CovarianceStructure {
    /** Whether the formula asked for separate variances in so many words. */
    private final boolean stated;

    /** Creates the structure. */
    public CompoundSymmetry() {
        this(false);
    }

    private CompoundSymmetry(boolean stated) {
        this.stated = stated;
    }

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
    public CovarianceStructure withArguments(Map<String, String> arguments) {
        return VarianceArgument.areEqual(name(), arguments)
                ? new HomogeneousCompoundSymmetry()
                : new CompoundSymmetry(true);
    }

    @Override
    public List<String> notes(Components components, boolean residual) {
        return residual && !stated ? VarianceArgument.note(name(), components) : List.of();
    }

    @Override
    public Shape shape(Components components) {
        return ScaledCorrelation.heterogeneous(components, new Exchangeable(components.size()));
    }
}
