package org.polymix.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.polymix.files.Json;
import org.polymix.files.ResultTable;
import org.polymix.files.options.Option;
import org.polymix.files.options.Option.Trait;
import org.polymix.formulas.options.ResponseOptions;
import picocli.CommandLine.Command;

/** {@code polymix options}. The packages for R and Python learn the options from it. */
@Command(customSynopsis = "polymix options [--json]", description = "List the options of all commands.")
final class OptionsCommand extends Action {
    @Override
    List<Option> options() {
        return List.of(JSON);
    }

    @Override
    int run(Session session) throws IOException {
        Map<Option, List<String>> commands = new LinkedHashMap<>();
        Commands.options()
                .forEach((command, options) ->
                        options.forEach(option -> commands.computeIfAbsent(option, absent -> new ArrayList<>())
                                .add(command)));
        ResultTable<Option> table = new ResultTable<>(List.copyOf(commands.keySet()))
                .left("Option", Option::name)
                .as("name")
                .left("Kind", option -> Option.word(option.kind()))
                .as("kind")
                .left("Scope", option -> ResponseOptions.FLAGS.contains(option) ? "response" : "command")
                .as("scope")
                .data("refersTo", option -> option.trait(Trait.REFERS_TO).orElse(""))
                .left("Commands", option -> String.join(" ", commands.getOrDefault(option, List.of())))
                .as("commands")
                .left("Help", Option::description)
                .as("help");
        if (values.flag(JSON)) {
            new Json().put("format", 1).put("options", table.records()).writeTo(session.out());
        } else {
            session.out().write(table.toString());
        }
        return Exit.DONE;
    }
}
