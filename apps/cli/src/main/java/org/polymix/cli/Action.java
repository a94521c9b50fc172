package org.polymix.cli;

import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A command, with the options that all commands take. picocli fills in its fields before it runs. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100, separator = " ")
abstract class Action {
    private static final int LAST = 1000;

    @Option(names = "--debug", order = LAST, description = "Print the stack trace of a failure.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            order = LAST + 1,
            usageHelp = true,
            description = "Print this help.")
    boolean help;

    /** Does the work and returns the exit code. */
    abstract int run(Session session) throws IOException;
}
