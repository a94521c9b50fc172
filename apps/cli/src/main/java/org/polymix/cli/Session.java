package org.polymix.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.polymix.api.Engine;
import org.polymix.files.options.Notation;

/**
 * All that a command has of the world, so that tests can run one without a process.
 *
 * @param out takes the results
 * @param err takes progress, warnings and errors
 * @param terminal whether {@code err} is a terminal
 * @param engine may block, so ask for it as late as possible
 * @param status shows on {@code err} that the work goes on
 */
record Session(
        Writer out, PrintWriter err, boolean terminal, Supplier<Engine> engine, CommandHost host, Status status) {
    Session(Writer out, PrintWriter err, boolean terminal, Supplier<Engine> engine, CommandHost host) {
        this(out, err, terminal, engine, host, new Status(err, System::nanoTime));
    }

    Session(Writer out, PrintWriter err, boolean terminal, Supplier<Engine> engine) {
        this(out, err, terminal, engine, CommandHost.LOCAL);
    }

    /** Returns the session with an output that its status knows of. */
    Session watched() {
        return new Session(status.excusing(out), err, terminal, engine, host, status);
    }

    /** Returns the session with an engine that also has the plug-ins in some folders, and warns of any that fail. */
    Session withPlugins(List<Path> folders) {
        if (folders.isEmpty()) {
            return this;
        }
        Engine extended = host.engine(folders);
        warn(extended.pluginFaults());
        return new Session(out, err, terminal, () -> extended, host, status);
    }

    /** Spells the options in a message as the user's front end does. */
    String spell(String message) {
        if (host.notation() == Notation.FLAGS || !message.contains("{")) {
            return Notation.flags(message);
        }
        return host.notation()
                .spell(
                        message,
                        Commands.options().values().stream()
                                .flatMap(List::stream)
                                .toList());
    }

    void warn(List<String> warnings) {
        warnings.forEach(warning -> err.println("Warning: " + spell(warning)));
    }
}
