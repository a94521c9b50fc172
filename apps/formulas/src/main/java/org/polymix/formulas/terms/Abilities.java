package org.polymix.formulas.terms;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Plugin;
import org.polymix.api.spi.Relation;
import org.polymix.api.spi.Support;
import org.polymix.formulas.evaluation.Functions;
import org.polymix.formulas.syntax.Limits;

/**
 * What a design asks of the plug-ins that it names. It asks only where the answer matters, so most designs never wait
 * for them. A saved fit keeps the answers, and so states its model again as it was fitted.
 */
public final class Abilities {
    /** The structure of a term that names none. */
    public static final String UNSTRUCTURED = "us";

    /** The two default structures are part of the formula language: they mean the same with no plug-in to ask. */
    private static final Set<String> DEFAULTS = Set.of("", UNSTRUCTURED, "diag");

    private final @Nullable Supplier<Engine> engine;
    private final boolean settled;
    private final Set<String> affirmed;

    private Abilities(@Nullable Supplier<Engine> engine, boolean settled, Collection<String> affirmed) {
        this.engine = engine;
        this.settled = settled;
        this.affirmed = new TreeSet<>(affirmed);
    }

    /** Asks an engine's plug-ins, or without one, those on the class path or the module path. */
    public static Abilities of(@Nullable Supplier<Engine> engine) {
        return new Abilities(engine, false, List.of());
    }

    /** Repeats the answers of {@link #affirmed}. */
    public static Abilities saved(List<String> affirmed, @Nullable Supplier<Engine> engine) {
        return new Abilities(engine, true, affirmed);
    }

    /** Returns the questions that were answered with yes. */
    public List<String> affirmed() {
        return List.copyOf(affirmed);
    }

    boolean takesAnyDesign(String structure) {
        return DEFAULTS.contains(structure) || has(structure, "takes any design", CovarianceStructure::takesAnyDesign);
    }

    public boolean isSerial(String structure) {
        return !DEFAULTS.contains(structure) && has(structure, "is serial", CovarianceStructure::isSerial);
    }

    public boolean needsUnits(String structure) {
        return DEFAULTS.contains(structure)
                ? structure.equals(UNSTRUCTURED)
                : has(structure, "needs units", CovarianceStructure::needsUnits);
    }

    public boolean dependsOnOrder(String structure) {
        return ask(
                structure + " depends on order",
                () -> find(CovarianceStructure.class, structure)
                        .map(CovarianceStructure::dependsOnOrder)
                        .orElse(true));
    }

    public boolean supports(String family, Support support) {
        return ask(
                family + " supports " + support.name(),
                () -> find(Family.class, family)
                        .map(found -> found.support() == support)
                        .orElse(false));
    }

    /** Returns a relation, which is asked anew whenever a model is stated. */
    public Relation relation(String name) {
        List<Relation> all = engine != null
                ? engine.get().plugins(Relation.class)
                : ServiceLoader.load(Relation.class).stream()
                        .map(ServiceLoader.Provider::get)
                        .toList();
        boolean known = all.stream()
                .anyMatch(
                        plugin -> plugin.name().equals(name) || plugin.aliases().contains(name));
        return (known ? find(Relation.class, name) : Optional.<Relation>empty())
                .orElseThrow(() -> InvalidInputException.unknown(
                        "relation or function",
                        name,
                        Stream.concat(all.stream().map(Plugin::name), Functions.names().stream())
                                .toList()));
    }

    /** Returns the call that states a structure over too many times for a matrix, within units of so many columns. */
    public Optional<RelationCall> series(String structure, int times, int unitColumns) {
        return Limits.COMPONENTS.allows(times)
                ? Optional.empty()
                : find(CovarianceStructure.class, structure)
                        .flatMap(CovarianceStructure::asRelation)
                        .map(name -> new RelationCall(
                                name,
                                Stream.concat(Stream.of(""), Collections.nCopies(unitColumns, RelationCall.BY).stream())
                                        .toList(),
                                Map.of(),
                                ""));
    }

    private boolean has(String structure, String ability, Predicate<CovarianceStructure> test) {
        return ask(
                structure + " " + ability,
                () -> find(CovarianceStructure.class, structure).filter(test).isPresent());
    }

    private boolean ask(String question, BooleanSupplier answer) {
        if (!settled && answer.getAsBoolean()) {
            affirmed.add(question);
        }
        return affirmed.contains(question);
    }

    private <T extends Plugin> Optional<T> find(Class<T> point, String name) {
        if (engine != null) {
            return Optional.of(engine.get().plugin(point, name));
        }
        try {
            return ServiceLoader.load(point).stream()
                    .map(ServiceLoader.Provider::get)
                    .filter(plugin ->
                            plugin.name().equals(name) || plugin.aliases().contains(name))
                    .min(Comparator.comparing(Abilities::isBuiltIn));
        } catch (ServiceConfigurationError reportedByTheEngine) {
            return Optional.empty();
        }
    }

    /** As in the engine, an application's own provider comes before Polymix's. */
    private static boolean isBuiltIn(Plugin plugin) {
        return plugin.getClass().getName().startsWith("org.polymix.");
    }
}
