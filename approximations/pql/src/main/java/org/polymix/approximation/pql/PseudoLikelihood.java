package org.polymix.approximation.pql;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Fit;
import org.polymix.api.method.Expansion;
import org.polymix.api.model.Modifications;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Remarks;
import org.polymix.api.spi.Score;
import org.polymix.api.spi.Task;
import org.polymix.api.spi.Workspace;

/**
 * Penalised quasi-likelihood. It ends where refitting a weighted linear model to the working response changes nothing.
 * Each step here renews the working response and improves that linear fit, starting from the last.
 */
public final class PseudoLikelihood implements Approximation {
    private static final String DISPERSION = "dispersion";

    @Override
    public String name() {
        return "pql";
    }

    @Override
    public String description() {
        return "Penalised quasi-likelihood: SAS's RSPL and MSPL, and glmmPQL";
    }

    @Override
    public List<Criterion> criteria() {
        return List.of(Criterion.REML, Criterion.ML);
    }

    @Override
    public Set<String> settings() {
        return Set.of(DISPERSION);
    }

    @Override
    public Optional<String> declines(Task task) {
        for (Response response : task.model().responses()) {
            Modifications modifications = response.modifications();
            if (!modifications.modifiers().isEmpty()
                    || !modifications.regressed().isEmpty()) {
                return Optional.of("its working response needs a variance that follows from the mean, which '"
                        + response.name() + "' lacks, having a modifier or a parameter that differs by row");
            }
        }
        if (isDispersed(task)) {
            for (int r = 0; r < task.families().size(); r++) {
                Family family = task.families().get(r);
                Observations observations = task.model().responses().get(r).observations();
                boolean ordinal = family.dichotomy().isPresent();
                if (!ordinal
                        && !family.isGaussian()
                        && !family.parameters(family.code(observations)).isEmpty()) {
                    return Optional.of("the family " + family.name()
                            + " has parameters of its own, so no further dispersion can be estimated");
                }
                if (!LinearizedFamily.hasExpectedWeights(family, observations)) {
                    return Optional.of("a dispersion needs expected weights, which the family " + family.name()
                            + " does not give");
                }
                if (ordinal && task.criterion() == Criterion.REML) {
                    return Optional.of("it estimates the dispersion of an ordinal response only with {ml}");
                }
            }
        }
        return Optional.empty();
    }

    @Override
    public Family workingFamily(Family family, Task task) {
        return family.isGaussian() ? family : new LinearizedFamily(family, isDispersed(task));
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
                workspace.findMode();
                if (workspace.task().criterion() == Criterion.REML) {
                    workspace.restrict();
                }
                return Expansion.firstOrder(workspace);
            }

            @Override
            public boolean isLinear() {
                return true;
            }
        };
    }

    @Override
    public void review(Task task, Fit fit, Remarks remarks) {
        if (!fit.converged() && isDispersed(task)) {
            remarks.warn(
                    "With few rows for each level, an estimated dispersion can shrink to zero while the effects grow."
                            + " Try {dispersion = fixed}.");
        }
        for (int r = 0; r < task.families().size(); r++) {
            Family family = task.families().get(r);
            Response response = task.model().responses().get(r);
            if (family.dichotomy().isPresent()) {
                remarks.note("pql takes the indicators of the categories of '" + response.name()
                        + "' as independent, so its standard errors are too small.");
            } else if (!LinearizedFamily.hasExpectedWeights(family, response.observations())) {
                remarks.note(
                        "The family " + family.name() + " gives no expected weights, so pql used the observed ones.");
            }
        }
    }

    private static boolean isDispersed(Task task) {
        String value = task.settings().getOrDefault(DISPERSION, "fixed");
        if (!value.equals("fixed") && !value.equals("estimate")) {
            throw InvalidInputException.unknown(DISPERSION, value, List.of("fixed", "estimate"));
        }
        return value.equals("estimate");
    }
}
