package org.polymix.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A command, with the options that all commands take. picocli fills in its fields before it runs. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100, separator = " ")
abstract class Action {
    private static final int LAST = 1000;

    @Option(
            names = "--plugins",
            order = LAST - 1,
            paramLabel = "DIR",
            description = "Load the jars in a folder, besides those of POLYMIX_PLUGINS. May be repeated.")
    List<Path> plugins = new ArrayList<>();

    @Option(names = "--debug", order = LAST, description = "Print the stack trace of a failure.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            order = LAST + 1,
            usageHelp = true,
            description = "Print this help.")
    boolean help;

    /**
     * Returns the folders of plug-ins. An empty entry of the variable is not the working folder, as it is in a PATH.
     */
    final List<Path> pluginFolders() {
        String variable = Objects.requireNonNullElse(System.getenv("POLYMIX_PLUGINS"), "");
        return Stream.concat(Stream.of(variable.split(File.pathSeparator, -1)).map(Path::of), plugins.stream())
                .filter(folder -> !folder.toString().isBlank())
                .toList();
    }

    /** Does the work and returns the exit code. */
    abstract int run(Session session) throws IOException;

    /** Rewords a message whose hint names a flag that this command lacks. */
    String hinted(String message) {
        return message;
    }
}
