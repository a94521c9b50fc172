package org.polymix.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.polymix.api.InvalidInputException;
import org.polymix.api.PolymixException;
import org.polymix.files.options.Notation;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever went wrong into one message and an exit code. */
final class Failures {
    private static final int DEEPEST_CAUSE = 20;
    private static final long MEGABYTE = 1 << 20;

    private Failures() {}

    static int report(Throwable failure, PrintWriter err) {
        return report(failure, false, err, Notation::flags);
    }

    /** Prints the message, and the stack trace only if asked. */
    static int report(Throwable failure, boolean debug, PrintWriter err, UnaryOperator<String> spelling) {
        Throwable cause = telling(failure);
        if (cause instanceof IOException && String.valueOf(cause.getMessage()).contains("Broken pipe")) {
            return Exit.FAILED; // The reader, such as head, has seen enough.
        }
        err.println("Error: " + spelling.apply(message(cause)));
        if (debug) {
            failure.printStackTrace(err);
        }
        return cause instanceof InvalidInputException ? Exit.BAD_INPUT : Exit.FAILED;
    }

    /** Adds the way out to a complaint of picocli's. */
    static InvalidInputException ofUsage(ParameterException fault, Notation notation) {
        CommandLine line = fault.getCommandLine();
        String message = fault.getMessage() + ".";
        if (fault instanceof UnmatchedArgumentException unmatched) {
            String first = unmatched.getUnmatched().get(0);
            List<String> near = unmatched.getSuggestions();
            message = unmatched.isUnknownOption()
                    ? "Unknown option " + mention(first.split("=", 2)[0]) + "."
                            + (near.isEmpty()
                                    ? ""
                                    : " Did you mean "
                                            + near.stream()
                                                    .map(Failures::mention)
                                                    .collect(Collectors.joining(" or ")) + "?")
                    : "Unexpected argument '" + first + "'. Put quotes around a formula or a name that has spaces.";
        }
        String help = notation == Notation.FLAGS ? " Run '" + line.getCommandName() + " --help' for the usage." : "";
        return new InvalidInputException(message + help, fault);
    }

    private static String mention(String flag) {
        return flag.matches("--[A-Za-z][\\w.-]*") ? "{" + flag.substring(2) + "}" : "'" + flag + "'";
    }

    /** Looks through the wrappers that threads and Guice add. */
    private static Throwable telling(Throwable failure) {
        Throwable cause = failure;
        for (int depth = 0; depth < DEEPEST_CAUSE; depth++) {
            Throwable next = cause.getCause();
            if (next == null || cause instanceof PolymixException || cause instanceof OutOfMemoryError) {
                break;
            }
            cause = next;
        }
        return cause;
    }

    private static String message(Throwable cause) {
        if (cause instanceof PolymixException known) {
            return known.getMessage();
        }
        if (cause instanceof OutOfMemoryError) {
            long heap = Runtime.getRuntime().maxMemory() / MEGABYTE;
            return "Out of memory, with a heap of " + heap + " MB. If the machine has more, allow it with"
                    + " POLYMIX_OPTS=-Xmx" + 2 * heap + "m. Otherwise fit fewer rows or effects.";
        }
        if (cause instanceof IOException) {
            return "Input or output failed: " + cause.getMessage();
        }
        return "Polymix failed unexpectedly (" + cause + "). Run it with {debug} for the stack trace, and report that.";
    }
}
