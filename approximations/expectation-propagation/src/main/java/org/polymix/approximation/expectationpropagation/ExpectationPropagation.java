package org.polymix.approximation.expectationpropagation;

import java.util.Optional;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Workspace;

/** Maximises the likelihood of expectation propagation, which replaces each row by a moment-matched normal site. */
public final class ExpectationPropagation implements Approximation {

    @Override
    public String name() {
        return "ep";
    }

    @Override
    public String description() {
        return "Expectation propagation: close to exact ML, for crossed effects too";
    }

    @Override
    public Optional<String> startsFrom() {
        return Optional.of("laplace");
    }

    @Override
    public boolean takesRelatedLevels() {
        return true;
    }

    @Override
    public Equations equations(Workspace workspace) {
        return new SiteEquations(workspace);
    }
}
