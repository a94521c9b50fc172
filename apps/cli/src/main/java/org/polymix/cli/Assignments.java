package org.polymix.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.polymix.api.InvalidInputException;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Reads arguments of the form {@code --name=value}, so that R and Python can send every keyword and need not know any.
 * A flag takes true or false, and {@code --se=false} is {@code --no-se}.
 * An empty value leaves an option unset, and so does false if it takes a value.
 */
final class Assignments {
    private static final List<String> TRUTHS = List.of("true", "false");

    private final CommandLine line;
    private final Map<String, String> given = new HashMap<>();
    private final List<String> spelled = new ArrayList<>();

    private Assignments(CommandLine line) {
        this.line = line;
    }

    /** Returns the arguments as picocli takes them. What names no option is left for it to refuse. */
    static String[] spell(CommandLine line, List<String> args) {
        Assignments assignments = new Assignments(line);
        int end = args.contains("--") ? args.indexOf("--") : args.size();
        args.subList(0, end).forEach(assignments::add);
        assignments.spelled.addAll(args.subList(end, args.size()));
        return assignments.spelled.toArray(String[]::new);
    }

    private void add(String arg) {
        if (!arg.startsWith("--")) {
            spelled.add(arg);
            return;
        }
        String[] parts = arg.split("=", 2);
        String name = parts[0];
        Map<String, OptionSpec> options = line.getCommandSpec().optionsMap();
        boolean negated = !options.containsKey(name);
        OptionSpec option = options.get(negated ? "--no-" + name.substring(2) : name);
        if (option == null) {
            spelled.add(arg);
        } else if (parts.length == 1) {
            addAlone(option, name, negated);
        } else if (!parts[1].isEmpty()) {
            assign(option, name, parts[1], negated);
        }
    }

    private void addAlone(OptionSpec option, String name, boolean negated) {
        if (option.typeInfo().isBoolean()) {
            set(option, !negated);
        } else {
            spelled.add(name);
        }
    }

    private void assign(OptionSpec option, String name, String value, boolean negated) {
        boolean flag = option.typeInfo().isBoolean();
        if (!flag && value.equals("false")) {
            return;
        }
        if (flag != TRUTHS.contains(value)) {
            String wanted = flag ? "is true or false" : "takes a value (" + option.paramLabel() + ")";
            throw new InvalidInputException(
                    "{" + name.substring(2) + "} " + wanted + ", and cannot be '" + value + "'.");
        }
        if (flag) {
            set(option, Boolean.parseBoolean(value) != negated);
            return;
        }
        spelled.addAll(List.of(name, value));
    }

    private void set(OptionSpec flag, boolean value) {
        String name = flag.longestName();
        requireOne(name, Boolean.toString(value));
        // picocli gives the help whatever the value.
        if (value || !flag.usageHelp()) {
            spelled.add(name + line.getSeparator() + value);
        }
    }

    private void requireOne(String name, String value) {
        String earlier = given.put(name, value);
        if (earlier != null && !earlier.equals(value)) {
            throw new InvalidInputException(
                    "{" + name.substring(2) + "} is given as both " + earlier + " and " + value + ". Drop one.");
        }
    }
}
