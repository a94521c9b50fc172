package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Modifier;
import org.polymix.api.spi.Plugin;
import org.polymix.api.spi.Relation;
import org.polymix.files.Json;
import org.polymix.files.options.Option;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code polymix plugins}. */
@Command(
        customSynopsis = "polymix plugins [NAME...] [OPTIONS]",
        description = "List the plug-ins with their abilities and jars, or test them.")
final class PluginsCommand extends Action {
    private static final Option CHECK =
            Option.flag("check", "Test their derivatives, densities and draws numerically.");

    private static final List<Map.Entry<String, Class<? extends Plugin>>> KINDS = List.of(
            Map.entry("Family", Family.class),
            Map.entry("Modifier", Modifier.class),
            Map.entry("Structure", CovarianceStructure.class),
            Map.entry("Relation", Relation.class),
            Map.entry("Method", Approximation.class));

    @Parameters(paramLabel = "NAME", description = "The plug-ins to show. Default: all.")
    List<String> names = new ArrayList<>();

    @Override
    List<Option> options() {
        return List.of(CHECK, JSON);
    }

    @Override
    int run(Session session) throws IOException {
        Engine engine = session.engine().get();
        boolean check = values.flag(CHECK);
        List<Path> plugins =
                values.list(PLUGINS).stream().map(session.host()::path).toList();
        List<String> known = KINDS.stream()
                .flatMap(kind -> engine.plugins(kind.getValue()).stream())
                .map(Plugin::name)
                .toList();
        for (String name : names) {
            if (!known.contains(name)) {
                throw InvalidInputException.unknown("plug-in", name, known);
            }
        }
        if (check && !plugins.isEmpty() && engine.pluginFaults().isEmpty() && !hasDropIn(engine, plugins)) {
            throw new InvalidInputException("No jar in " + plugins + " provides a plug-in, so there is nothing of yours"
                    + " to check. Name its class in the jar's META-INF/services, as in the file"
                    + " org.polymix.api.spi.Family there.");
        }
        List<PluginReport> all = new ArrayList<>();
        List<String> parts = new ArrayList<>();
        for (Map.Entry<String, Class<? extends Plugin>> kind : KINDS) {
            List<PluginReport> reports = engine.plugins(kind.getValue()).stream()
                    .filter(plugin -> names.isEmpty() || names.contains(plugin.name()))
                    .map(plugin -> PluginReport.of(engine, kind.getKey(), plugin, check))
                    .toList();
            all.addAll(reports);
            if (!reports.isEmpty()) {
                parts.add(PluginReport.table(kind.getKey(), reports, check).toString());
            }
        }
        if (values.flag(JSON)) {
            new Json()
                    .put("plugins", PluginReport.table("", all, check).records())
                    .put("faults", engine.pluginFaults())
                    .writeTo(session.out());
        } else {
            all.forEach(report -> report.faults()
                    .forEach(fault ->
                            parts.add("FAILED " + report.name() + " (" + report.jar() + "): " + fault + "\n")));
            all.stream()
                    .flatMap(report -> report.unchecked().stream()
                            .map(gap -> "Not checked in " + report.name() + ": " + gap + ".\n"))
                    .reduce(String::concat)
                    .ifPresent(parts::add);
            session.out().write(String.join("\n", parts));
        }
        boolean failed = all.isEmpty()
                || !engine.pluginFaults().isEmpty()
                || all.stream().anyMatch(report -> !report.faults().isEmpty());
        return check && failed ? Exit.FAILED : Exit.DONE;
    }

    private static boolean hasDropIn(Engine engine, List<Path> plugins) {
        return KINDS.stream()
                .flatMap(kind -> engine.plugins(kind.getValue()).stream())
                .map(engine::origin)
                .anyMatch(jar -> plugins.stream().anyMatch(folder -> Files.exists(folder.resolve(jar))));
    }
}
