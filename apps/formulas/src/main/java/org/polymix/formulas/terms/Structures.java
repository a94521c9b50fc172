package org.polymix.formulas.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polymix.api.Engine;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.api.model.Response;
import org.polymix.api.spi.CovarianceStructure;

/** Asks covariance structures what their arguments mean, and what a fit should say of them. */
public final class Structures {
    private final @Nullable Supplier<Engine> engine;

    /** Asks an engine's structures, or without one, those on the class path or the module path. */
    public Structures(@Nullable Supplier<Engine> engine) {
        this.engine = engine;
    }

    /** Returns the arguments, or none if they only state the default. A long series can then still be sparse. */
    public Map<String, String> needed(String name, Map<String, String> arguments) {
        boolean idle = !arguments.isEmpty()
                && named(name)
                        .filter(plain -> plain.withArguments(arguments).equals(plain))
                        .isPresent();
        return idle ? Map.of() : arguments;
    }

    /** Returns the notes of the structures that a model's groups and residuals have. */
    public List<String> notes(Model model, Abilities abilities) {
        List<String> notes = new ArrayList<>();
        for (Group group : model.groups()) {
            if (group.components().hasPositions()) {
                given(group.structure(), group.arguments(), abilities)
                        .ifPresent(structure -> notes.addAll(structure.notes(group.components(), false)));
            }
        }
        for (Response response : model.responses()) {
            response.residual()
                    .ifPresent(residual -> given(residual.structure(), residual.arguments(), abilities)
                            .ifPresent(structure -> notes.addAll(
                                    structure.notes(residual.components().withinStratum(), true))));
        }
        return notes;
    }

    /** A structure for any design has no sequence or visits to speak of, and is not waited for. */
    private Optional<CovarianceStructure> given(String name, Map<String, String> arguments, Abilities abilities) {
        return abilities.takesAnyDesign(name)
                ? Optional.empty()
                : named(name).map(plain -> arguments.isEmpty() ? plain : plain.withArguments(arguments));
    }

    /** Without an engine to choose between two of one name, neither is asked. */
    private Optional<CovarianceStructure> named(String name) {
        if (engine != null) {
            return Optional.of(engine.get().plugin(CovarianceStructure.class, name));
        }
        List<CovarianceStructure> found = new ArrayList<>();
        try {
            ServiceLoader.load(CovarianceStructure.class).forEach(found::add);
        } catch (ServiceConfigurationError reportedByTheEngine) {
            return Optional.empty();
        }
        found.removeIf(structure -> !structure.name().equals(name));
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }
}
