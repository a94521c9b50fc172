package org.polymix.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.files.options.Option;
import picocli.CommandLine;

/** Finds the command that the arguments name, runs it, and turns the outcome into an exit code. */
final class Commands {
    /** In the order of the help. Reflection is slow, so picocli sees only the command that is run. */
    private static final List<Map.Entry<String, Supplier<Action>>> ALL = List.of(
            Map.entry("fit", FitCommand::new),
            Map.entry("rank", RankCommand::new),
            Map.entry("vam", VamCommand::new),
            Map.entry("summary", SummaryCommand::new),
            Map.entry("predict", PredictCommand::new),
            Map.entry("means", MeansCommand::new),
            Map.entry("anova", AnovaCommand::new),
            Map.entry("simulate", SimulateCommand::new),
            Map.entry("bootstrap", BootstrapCommand::new),
            Map.entry("compare", CompareCommand::new),
            Map.entry("study", StudyCommand::new),
            Map.entry("plugins", PluginsCommand::new),
            Map.entry("options", OptionsCommand::new),
            Map.entry("bridge", BridgeCommand::new));

    private Commands() {}

    static int run(Session session, String... args) {
        session.status().start();
        try {
            int code = dispatch(session.watched(), List.of(args));
            session.out().flush();
            return code;
        } catch (IOException | RuntimeException | Error failure) {
            String flag = "--" + Action.DEBUG.name();
            boolean debug = Stream.of(args).anyMatch(arg -> arg.equals(flag) || arg.equals(flag + "=true"));
            return Failures.report(failure, debug, session.err(), session::spell);
        } finally {
            session.status().stop();
            session.err().flush();
        }
    }

    private static int dispatch(Session session, List<String> args) throws IOException {
        if (args.isEmpty()) {
            session.err().print(usage(overview()));
            return Exit.BAD_INPUT;
        }
        String first = args.get(0);
        List<String> rest = args.subList(1, args.size());
        if (first.equals("help")) {
            return dispatch(
                    session,
                    Stream.concat(rest.stream().limit(1), Stream.of("--help")).toList());
        }
        return first.startsWith("-")
                ? execute(session, overview(), args)
                : execute(session, session.host().command(first), rest);
    }

    private static int execute(Session session, CommandLine line, List<String> args) throws IOException {
        Action action = parse(line, args, session.host());
        if (line.isUsageHelpRequested()) {
            session.out().write(usage(line));
            return Exit.DONE;
        }
        try {
            return action.run(session.withPlugins(action.pluginFolders(session.host())));
        } catch (InvalidInputException e) {
            String message = action.hinted(e.getMessage());
            throw message.equals(e.getMessage()) ? e : new InvalidInputException(message, e);
        }
    }

    /** Returns a command with its arguments set, and does not run it. */
    static Action parse(String... args) {
        return parse(named(args[0]), List.of(args).subList(1, args.length), CommandHost.LOCAL);
    }

    private static Action parse(CommandLine line, List<String> args, CommandHost host) {
        Action action = line.getCommand();
        action.values = Flags.parse(line, action.allOptions(), args, host);
        return action;
    }

    /** Returns the options of each command, by its name. */
    static Map<String, List<Option>> options() {
        Map<String, List<Option>> options = new LinkedHashMap<>();
        ALL.forEach(command ->
                options.put(command.getKey(), command.getValue().get().allOptions()));
        return options;
    }

    static CommandLine named(String name) {
        for (Map.Entry<String, Supplier<Action>> command : ALL) {
            if (command.getKey().equals(name)) {
                Action action = command.getValue().get();
                return Flags.parser("polymix " + name, action, action.allOptions());
            }
        }
        throw InvalidInputException.unknown(
                "command", name, ALL.stream().map(Map.Entry::getKey).toList());
    }

    private static CommandLine overview() {
        Action action = new RootCommand();
        return Flags.parser("polymix", action, action.allOptions());
    }

    private static String usage(CommandLine line) {
        if (line.getCommand() instanceof RootCommand) {
            ALL.forEach(command ->
                    line.addSubcommand(command.getKey(), command.getValue().get()));
        }
        return line.getUsageMessage(CommandLine.Help.Ansi.OFF);
    }
}
