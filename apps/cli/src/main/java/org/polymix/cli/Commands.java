package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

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
            Map.entry("bridge", BridgeCommand::new));

    private Commands() {}

    static int run(Session session, String... args) {
        session.status().start();
        try {
            int code = dispatch(session.watched(), List.of(args));
            session.out().flush();
            return code;
        } catch (IOException | RuntimeException | Error failure) {
            return Failures.report(
                    failure, Stream.of(args).anyMatch(arg -> arg.matches("--debug(=true)?")), session.err());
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
        parse(line, args, session.host());
        if (line.isUsageHelpRequested()) {
            session.out().write(usage(line));
            return Exit.DONE;
        }
        Action action = line.getCommand();
        try {
            return action.run(session.withPlugins(action.pluginFolders()));
        } catch (InvalidInputException e) {
            String message = action.hinted(e.getMessage());
            throw message.equals(e.getMessage()) ? e : new InvalidInputException(message, e);
        }
    }

    /** Returns a command with its arguments set, and does not run it. */
    static Action parse(String... args) {
        return parse(named(args[0]), List.of(args).subList(1, args.length), CommandHost.LOCAL)
                .getCommand();
    }

    /** Sets the fields of some options, and returns them. */
    static <T> T fill(T options, List<String> args, CommandHost host) {
        return parse(new CommandLine(options).setCommandName("polymix fit"), args, host)
                .getCommand();
    }

    private static CommandLine parse(CommandLine line, List<String> args, CommandHost host) {
        try {
            line.setExpandAtFiles(false)
                    .setOverwrittenOptionsAllowed(true)
                    .registerConverter(Path.class, host::path)
                    .parseArgs(Assignments.spell(line, args));
            return line;
        } catch (ParameterException e) {
            throw Failures.ofUsage(e);
        }
    }

    static CommandLine named(String name) {
        for (Map.Entry<String, Supplier<Action>> command : ALL) {
            if (command.getKey().equals(name)) {
                return new CommandLine(command.getValue().get()).setCommandName("polymix " + name);
            }
        }
        throw InvalidInputException.unknown(
                "command", name, ALL.stream().map(Map.Entry::getKey).toList());
    }

    private static CommandLine overview() {
        return new CommandLine(new RootCommand());
    }

    private static String usage(CommandLine line) {
        if (line.getCommand() instanceof RootCommand) {
            ALL.forEach(command ->
                    line.addSubcommand(command.getKey(), command.getValue().get()));
        }
        return line.getUsageMessage(CommandLine.Help.Ansi.OFF);
    }
}
