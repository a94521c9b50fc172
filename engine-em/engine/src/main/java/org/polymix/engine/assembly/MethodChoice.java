package org.polymix.engine.assembly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Task;
import org.polymix.engine.problem.Origins;
import org.polymix.engine.problem.RegressedFamily;
import org.polymix.engine.problem.Structure;
import org.polymix.engine.result.MonteCarloErrors;
import org.polymix.engine.solve.SearchResult;
import org.polymix.engine.solve.SolverContext;

/** Chooses the method for a model by what each approximation says of itself, and refuses one that does not apply. */
final class MethodChoice implements SolverContext {
    final Approximation method;
    final Task task;

    private final Catalog catalog;
    private final Model model;
    private final List<Family> families;
    private final FitOptions options;

    private record Request(
            Catalog catalog, Model model, List<Family> families, Criterion criterion, Map<String, String> settings)
            implements Task {
        @Override
        public int latentSize(Group group) {
            CovarianceStructure plugin = catalog.named(CovarianceStructure.class, group.structure());
            return new Structure(plugin, group.arguments(), group.components()).columns;
        }
    }

    MethodChoice(Catalog catalog, Model model, FitOptions options) {
        this.catalog = catalog;
        this.model = model;
        this.options = options;
        model.responses().forEach(catalog::checkSettings);
        families = model.responses().stream()
                .map(r -> RegressedFamily.of(catalog.family(r.family(), r.modifications()), r))
                .toList();
        method = catalog.named(
                Approximation.class,
                options.method().orElseGet(() -> preferred().name()));
        task = task(method, options);
        objection(method, options).ifPresent(reason -> {
            List<String> others = alternatives();
            throw new InvalidInputException(
                    "The method " + method.name() + " cannot fit this model: " + reason + ". " + otherCriterion()
                            + (others.isEmpty()
                                    ? "No method present can."
                                    : "Methods that can: " + String.join(", ", others) + "."));
        });
    }

    /** Says so if no method offers the criterion for this model, and this one would fit it by its own. */
    private String otherCriterion() {
        Criterion own = method.criteria().get(0);
        return applicable(options).findAny().isEmpty() && applies(method, options.withCriterion(own))
                ? "No method offers " + task.criterion() + " for it, so fit it with {"
                        + own.name().toLowerCase(Locale.ROOT) + "}. "
                : "";
    }

    /** Returns the methods that apply with the options given, or if none does, those that apply without them. */
    private List<String> alternatives() {
        List<String> names = applicable(options).map(Approximation::name).toList();
        return names.isEmpty()
                ? applicable(FitOptions.defaults())
                        .filter(other -> !other.equals(method))
                        .map(Approximation::name)
                        .toList()
                : names;
    }

    /** The options do not sway the choice, so that a flag never silently changes the estimator. */
    private Approximation preferred() {
        Comparator<Approximation> priority = Comparator.comparingInt(Approximation::priority);
        return catalog.all(Approximation.class).stream()
                .sorted(priority.reversed())
                .filter(m -> applies(m, FitOptions.defaults()))
                .findFirst()
                .or(() -> catalog.all(Approximation.class).stream().max(priority))
                .orElseThrow(() -> new InvalidInputException("No approximation is present. Add the module of one."));
    }

    private Stream<Approximation> applicable(FitOptions given) {
        return catalog.all(Approximation.class).stream().filter(m -> applies(m, given));
    }

    /** A method that fails when it is asked is only passed over, since the user did not choose it. */
    private boolean applies(Approximation candidate, FitOptions given) {
        try {
            return objection(candidate, given).isEmpty();
        } catch (RuntimeException | LinkageError e) {
            return false;
        }
    }

    private Task task(Approximation candidate, FitOptions given) {
        return new Request(
                catalog,
                model,
                families,
                given.criterion().orElse(candidate.criteria().get(0)),
                given.settings());
    }

    private Optional<String> objection(Approximation candidate, FitOptions given) {
        Task asked = task(candidate, given);
        if (!candidate.criteria().contains(asked.criterion())) {
            return Optional.of("it does not offer " + asked.criterion());
        }
        if (given.algebra() == Algebra.ITERATIVE && !candidate.takesEstimatedVariances()) {
            return Optional.of(
                    "it needs the exact variances of the effects, which iterative algebra only estimates and {algebra ="
                            + " direct} gives");
        }
        if (hasRelatedLevels() && !candidate.takesRelatedLevels()) {
            return Optional.of("it needs independent levels, and these are related");
        }
        return asked.settings().keySet().stream()
                .filter(setting -> !candidate.settings().contains(setting))
                .findFirst()
                .map(setting -> "it has no setting '" + setting + "'")
                .or(() -> {
                    try {
                        return candidate.declines(asked);
                    } catch (RuntimeException | LinkageError e) {
                        throw Origins.blame("method", candidate, e);
                    }
                });
    }

    /** Says where modifying a normal response has changed what its weights mean. */
    List<String> notes() {
        return IntStream.range(0, families.size())
                .filter(r -> !families.get(r).isGaussian())
                .mapToObj(model.responses()::get)
                .filter(response -> response.hasWeights()
                        && catalog.named(Family.class, response.family()).isGaussian())
                .map(response -> "The weights of '" + response.name()
                        + "' multiply its rows' log-densities, as in glmmTMB. They divide the variance only in"
                        + " a plain normal response.")
                .toList();
    }

    /** Returns the algebra that the user and all the methods of the chain allow. */
    Algebra algebra() {
        if (hasRelatedLevels() && options.algebra() == Algebra.ITERATIVE) {
            throw new InvalidInputException(
                    "Iterative algebra needs independent levels, and these are related. Use {algebra = direct}.");
        }
        return options.algebra() == Algebra.AUTO
                        && (hasRelatedLevels() || !chain().stream().allMatch(Approximation::takesEstimatedVariances))
                ? Algebra.DIRECT
                : options.algebra();
    }

    /** Returns the method, followed by the ever cheaper ones that it starts from. */
    List<Approximation> chain() {
        return chain(method);
    }

    @Override
    public List<Approximation> chain(String name) {
        return applicable(FitOptions.defaults())
                .filter(other -> other.name().equals(name) && !other.equals(method))
                .findFirst()
                .map(this::chain)
                .orElse(List.of());
    }

    @Override
    public double errorShare(SearchResult solution) {
        return MonteCarloErrors.largestShare(solution);
    }

    private List<Approximation> chain(Approximation first) {
        List<Approximation> chain = new ArrayList<>(List.of(first));
        while (options.start().isEmpty()) {
            String name = chain.get(chain.size() - 1).startsFrom().orElse("");
            Optional<Approximation> cheaper = catalog.all(Approximation.class).stream()
                    .filter(m -> m.name().equals(name) && !chain.contains(m) && applies(m, FitOptions.defaults()))
                    .findFirst();
            if (cheaper.isEmpty()) {
                break;
            }
            chain.add(cheaper.get());
        }
        return chain;
    }

    boolean hasRelatedLevels() {
        return model.groups().stream().anyMatch(group -> group.relatedness().isPresent());
    }
}
