package org.polymix.approximation.laplace;

import java.util.Optional;
import org.polymix.api.fit.Fit;
import org.polymix.api.method.Expansion;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Remarks;
import org.polymix.api.spi.Task;
import org.polymix.api.spi.Workspace;

/** Maximises the Laplace approximation to the likelihood, with its exact gradient. */
public final class Laplace implements Approximation {
    @Override
    public String name() {
        return "laplace";
    }

    @Override
    public String description() {
        return "Maximises the Laplace likelihood, as glmmTMB does";
    }

    @Override
    public int priority() {
        return 50;
    }

    @Override
    public Optional<String> declines(Task task) {
        return Expansion.needsOrder(task, 3);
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
            return expansion
                    .familyScore()
                    .addLinearizedPosterior(expansion.rowScore(), expansion.shift())
                    .maximizing(workspace.logIntegral());
        };
    }

    @Override
    public void review(Task task, Fit fit, Remarks remarks) {
        task.model()
                .groups()
                .forEach(group -> SparseBinary.warning(task, fit, group).ifPresent(remarks::warn));
    }
}
