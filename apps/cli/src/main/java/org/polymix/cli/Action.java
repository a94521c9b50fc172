package org.polymix.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.polymix.files.options.Option;
import org.polymix.files.options.Option.Kind;
import org.polymix.files.options.Option.Trait;
import org.polymix.files.options.OptionValues;
import org.polymix.formulas.options.EstimationOptions;
import picocli.CommandLine.Command;

/** A command. Its positional arguments and the values of its options are set before it runs. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100, separator = " ")
abstract class Action {
    static final Option JSON = Option.flag("json", "Print the result as JSON.");

    static final Option PLUGINS = Option.of(
                    "plugins", Kind.TEXTS, "DIR", "Load the jars in a folder, besides those of POLYMIX_PLUGINS.")
            .with(Trait.REFERS_TO, "file");

    static final Option DEBUG = Option.flag("debug", "Print the stack trace of a failure.");

    OptionValues values = OptionValues.NONE;

    /** Returns its options, besides those that all commands take. */
    abstract List<Option> options();

    /** Does the work and returns the exit code. */
    abstract int run(Session session) throws IOException;

    final List<Option> allOptions() {
        return join(options(), List.of(PLUGINS, DEBUG));
    }

    @SafeVarargs
    static List<Option> join(List<Option>... lists) {
        Set<Option> all = new LinkedHashSet<>();
        for (List<Option> options : lists) {
            all.addAll(options);
        }
        return List.copyOf(all);
    }

    /**
     * Returns the folders of plug-ins. An empty entry of the variable is not the working folder, as it is in a PATH.
     */
    final List<Path> pluginFolders(CommandHost host) {
        String variable = Objects.requireNonNullElse(System.getenv("POLYMIX_PLUGINS"), "");
        return Stream.concat(
                        Stream.of(variable.split(File.pathSeparator, -1)).map(Path::of),
                        values.list(PLUGINS).stream().map(host::path))
                .filter(folder -> !folder.toString().isBlank())
                .toList();
    }

    final int threads() {
        return values.count(EstimationOptions.THREADS)
                .orElse(Runtime.getRuntime().availableProcessors());
    }

    /** Rewords a message whose hint names an option that this command lacks. */
    String hinted(String message) {
        return message;
    }
}
