package org.polymix.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.polymix.files.options.Option;
import org.polymix.files.options.Option.Kind;
import org.polymix.files.options.Option.Trait;
import org.polymix.files.options.OptionValues;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Options as the flags of a command line, which picocli parses and describes. */
final class Flags {
    private Flags() {}

    /** Returns the parser for an object's positional arguments and some options. */
    static CommandLine parser(String name, Object positional, List<Option> options) {
        CommandLine line = new CommandLine(positional).setCommandName(name);
        options.forEach(option -> line.getCommandSpec().addOption(flag(option)));
        line.getCommandSpec()
                .addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Print this help.")
                        .build());
        return line.setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    }

    /** Sets the positional arguments, and returns the values of the options. */
    static OptionValues parse(CommandLine line, List<Option> options, List<String> args, CommandHost host) {
        try {
            line.registerConverter(Path.class, host::path).parseArgs(Assignments.spell(line, args));
        } catch (CommandLine.ParameterException e) {
            throw Failures.ofUsage(e, host.notation());
        }
        Map<Option, List<String>> texts = new LinkedHashMap<>();
        for (Option option : options) {
            OptionSpec found = line.getParseResult().matchedOption("--" + option.name());
            if (found != null) {
                texts.put(
                        option,
                        option.kind() == Kind.FLAG
                                ? List.of(String.valueOf(found.<Boolean>getValue()))
                                : found.getValue());
            }
        }
        return OptionValues.of(texts);
    }

    private static OptionSpec flag(Option option) {
        String[] names = Stream.concat(option.trait(Trait.SHORT_FLAG).stream(), Stream.of("--" + option.name()))
                .toArray(String[]::new);
        OptionSpec.Builder flag = OptionSpec.builder(names).description(option.description());
        if (option.kind() == Kind.FLAG) {
            return flag.type(Boolean.class).build();
        }
        return flag.type(List.class)
                .auxiliaryTypes(String.class)
                .arity("1")
                .paramLabel(option.label())
                .required(option.trait(Trait.REQUIRED).isPresent())
                .build();
    }
}
