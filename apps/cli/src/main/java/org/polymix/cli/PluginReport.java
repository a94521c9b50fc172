package org.polymix.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.polymix.api.Engine;
import org.polymix.api.fit.Criterion;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Modifier;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Plugin;
import org.polymix.api.spi.Relation;
import org.polymix.checks.ApproximationChecks;
import org.polymix.checks.Check;
import org.polymix.checks.FamilyChecks;
import org.polymix.checks.ModifierChecks;
import org.polymix.checks.RelationChecks;
import org.polymix.checks.StructureChecks;
import org.polymix.files.ResultTable;

/** What one plug-in says it can do, and how it fared in the numerical checks. */
record PluginReport(
        String kind,
        String name,
        String description,
        String jar,
        List<String> abilities,
        int checks,
        List<String> faults,
        List<String> unchecked) {
    static PluginReport of(Engine engine, String kind, Plugin plugin, boolean check) {
        List<String> abilities = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        List<Check> checks = new ArrayList<>();
        List<String> unchecked = new ArrayList<>();
        attempt("it describes itself", faults, () -> {
            addAbilities(plugin, abilities);
            checks.addAll(check ? checks(engine, plugin) : List.of());
            if (!checks.isEmpty() && plugin instanceof Relation relation) {
                unchecked.add(gap(relation));
            }
            return Optional.empty();
        });
        if (check && checks.isEmpty() && faults.isEmpty()) {
            faults.add("nothing was checked, since it takes none of the cases that the checks try. Give it cases of"
                    + " its own in a contract test.");
        }
        checks.forEach(one -> attempt(one.name(), faults, one::fault));
        return new PluginReport(
                kind,
                plugin.name(),
                plugin.description(),
                engine.origin(plugin),
                abilities,
                checks.size(),
                faults,
                unchecked);
    }

    static ResultTable<PluginReport> table(String heading, List<PluginReport> reports, boolean checked) {
        return new ResultTable<>(reports)
                .data("kind", report -> report.kind.toLowerCase(Locale.ROOT))
                .left(heading, PluginReport::name)
                .as("name")
                .left("Jar", PluginReport::jar)
                .as("jar")
                .left(
                        "Checks",
                        report ->
                                report.faults.isEmpty() ? report.checks + " passed" : report.faults.size() + " FAILED")
                .printedIf(checked)
                .left("Abilities", report -> String.join("; ", report.abilities))
                .printedIf(!checked)
                .left("Description", PluginReport::description)
                .as("description")
                .printedIf(!checked)
                .data("abilities", PluginReport::abilities)
                .data("checks", PluginReport::checks)
                .data("faults", PluginReport::faults)
                .data("unchecked", PluginReport::unchecked);
    }

    /** A relation does not say what input it takes, so it meets only the usual kinds. */
    private static String gap(Relation relation) {
        String tried = RelationChecks.typical(relation).stream()
                .map(input -> input.table().orElse(input.columns()).name())
                .collect(Collectors.joining(", "));
        return (relation.keywords().isEmpty()
                        ? ""
                        : "its arguments (" + String.join(", ", new TreeSet<>(relation.keywords())) + "), and ")
                + "any input but the small examples (" + tried + ")";
    }

    private static void attempt(String promise, List<String> faults, Supplier<Optional<String>> trial) {
        try {
            trial.get().ifPresent(fault -> faults.add(promise + ". " + fault));
        } catch (RuntimeException | LinkageError e) {
            faults.add(promise + ". It threw " + e);
        }
    }

    private static List<Check> checks(Engine engine, Plugin plugin) {
        if (plugin instanceof Family family) {
            return FamilyChecks.of(family, FamilyChecks.typical(family));
        }
        if (plugin instanceof CovarianceStructure structure) {
            return StructureChecks.typical(structure).stream()
                    .flatMap(block -> StructureChecks.of(structure, block).stream())
                    .toList();
        }
        if (plugin instanceof Relation relation) {
            return RelationChecks.typical(relation).stream()
                    .flatMap(input -> RelationChecks.of(relation, input).stream())
                    .toList();
        }
        return plugin instanceof Approximation method
                ? ApproximationChecks.of(engine, method)
                : ModifierChecks.of((Modifier) plugin);
    }

    private static void addAbilities(Plugin plugin, List<String> abilities) {
        if (plugin instanceof Family family) {
            List<Parameter> own = family.parameters(family.code(FamilyChecks.typical(family)));
            abilities.add(family.support().name().toLowerCase(Locale.ROOT));
            abilities.add(family.order() + " derivatives");
            abilities.add(family.isGaussian() ? "Gaussian" : family.isLogConcave() ? "log-concave" : "");
            abilities.add(own.stream()
                    .map(parameter -> parameter.isThreshold() ? "thresholds" : parameter.name())
                    .distinct()
                    .collect(Collectors.joining(", ")));
            abilities.addAll(new TreeSet<>(family.settings()));
        } else if (plugin instanceof Modifier modifier) {
            abilities.addAll(new TreeSet<>(modifier.settings()));
        } else if (plugin instanceof CovarianceStructure structure) {
            StructureChecks.typical(structure).stream()
                    .filter(block -> block.size() == 3)
                    .map(structure::shape)
                    .forEach(shape -> {
                        int rank =
                                shape.factor(shape.start(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}))[0].length;
                        abilities.add("rank " + rank + " of 3 components, with "
                                + shape.names().size() + (shape.names().size() == 1 ? " parameter" : " parameters"));
                    });
            structure.asRelation().ifPresent(relation -> abilities.add("long series"));
        } else if (plugin instanceof Relation relation) {
            RelationChecks.typical(relation).stream().limit(1).forEach(input -> {
                abilities.add(input.table().isPresent() ? "takes a table" : "");
                abilities.add(String.join(", ", relation.relate(input).names()));
            });
            new TreeSet<>(relation.keywords()).forEach(keyword -> abilities.add("argument " + keyword));
        } else if (plugin instanceof Approximation method) {
            abilities.add(method.criteria().stream().map(Criterion::name).collect(Collectors.joining(", ")));
            abilities.addAll(new TreeSet<>(method.settings()));
            method.startsFrom().ifPresent(cheaper -> abilities.add("starts from " + cheaper));
        }
        plugin.aliases().forEach(alias -> abilities.add("alias " + alias));
        abilities.removeIf(String::isEmpty);
    }
}
