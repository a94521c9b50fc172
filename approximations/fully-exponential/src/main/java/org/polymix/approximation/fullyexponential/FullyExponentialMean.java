package org.polymix.approximation.fullyexponential;

import java.util.Optional;
import org.polymix.api.fit.Fit;
import org.polymix.api.method.Expansion;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Remarks;
import org.polymix.api.spi.Task;
import org.polymix.api.spi.Workspace;

/** EM with the fully exponential correction to the posterior's mean alone. */
public final class FullyExponentialMean implements Approximation {
    @Override
    public String name() {
        return "fe-mean";
    }

    @Override
    public String description() {
        return "EM with the fully exponential correction to the effects' means";
    }

    @Override
    public Optional<String> declines(Task task) {
        return Expansion.needsOrder(task, 3);
    }

    @Override
    public Optional<String> startsFrom() {
        return Optional.of("laplace");
    }

    @Override
    public boolean takesEstimatedVariances() {
        return true;
    }

    @Override
    public boolean takesRelatedLevels() {
        return true;
    }

    @Override
    public Equations equations(Workspace workspace) {
        return () -> {
            Expansion expansion = new Expansion(workspace);
            return expansion.familyScore().addPosterior(expansion.rowScore(), expansion.shift());
        };
    }

    @Override
    public void review(Task task, Fit fit, Remarks remarks) {
        FullyExponential.adviseIfUnsolved(fit, remarks);
    }
}
