package org.polymix.approximation.ecme;

import java.util.List;
import java.util.Optional;
import org.polymix.api.fit.Criterion;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Score;
import org.polymix.api.spi.Task;
import org.polymix.api.spi.Workspace;

/**
 * The exact likelihood of a linear mixed model, with β profiled out (DebRoy and Bates, 2003). For REML, β joins the
 * effects with a flat prior.
 */
public final class Ecme implements Approximation {

    @Override
    public String name() {
        return "ecme";
    }

    @Override
    public String description() {
        return "Exact ML or REML for normal responses";
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public List<Criterion> criteria() {
        return List.of(Criterion.REML, Criterion.ML);
    }

    @Override
    public Optional<String> declines(Task task) {
        return task.families().stream()
                .filter(family -> !family.isGaussian())
                .findFirst()
                .map(family -> "it needs normal responses, and one has the family " + family.name());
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
        return new Equations() {
            @Override
            public Score evaluate() {
                workspace.findJointMode();
                if (workspace.task().criterion() == Criterion.REML) {
                    workspace.restrict();
                }
                return workspace.newScore().addPosterior(new double[0], null).maximizing(workspace.logIntegral());
            }

            @Override
            public boolean isLinear() {
                return true;
            }
        };
    }
}
