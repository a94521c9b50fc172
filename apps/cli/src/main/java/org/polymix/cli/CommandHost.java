package org.polymix.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.polymix.api.Engine;
import org.polymix.engine.Polymix;
import org.polymix.files.Input;
import org.polymix.files.OutputFile;
import org.polymix.files.options.Notation;
import org.polymix.files.options.Option;
import org.polymix.files.options.OptionValues;
import org.polymix.inference.Replicates;
import org.polymix.inference.SavedFit;
import org.polymix.tables.Csv;
import org.polymix.tables.Table;
import picocli.CommandLine;

/** Where a command's files come from, and where its replicates run. By default both are this machine. */
interface CommandHost {
    CommandHost LOCAL = new CommandHost() {};

    /** Returns the file that an argument names. */
    default Path path(String name) {
        return Path.of(name);
    }

    /** Returns the file that an option names, if it is given. */
    default Optional<Path> path(OptionValues values, Option option) {
        return values.find(option).map(this::path);
    }

    /** Returns how the user spells options. */
    default Notation notation() {
        return Notation.FLAGS;
    }

    /** Opens a file, or standard input for "-". */
    default InputStream open(Path file) {
        return file.toString().equals("-") ? System.in : Input.open(file);
    }

    default Replicates.Runner runner(int threads, List<Path> pluginFolders) {
        return Replicates.onThreads(threads);
    }

    /** Returns the table that the host holds under a name, if it holds one. */
    default Optional<Table> table(Path name) {
        return Optional.empty();
    }

    /** Tells whether a name stands for an input or an output that the host holds, and not for a file. */
    default boolean holds(Path name) {
        return false;
    }

    default SavedFit saved(Path file) {
        return SavedFit.read(open(file), file);
    }

    default void write(Table table, Path file) {
        Csv.write(table, file);
    }

    default void write(Path file, OutputFile.Content content) throws IOException {
        OutputFile.write(file, content);
    }

    /** Returns the arguments that state each further response of a joint model. */
    default List<List<String>> furtherResponses() {
        return List.of();
    }

    /** Returns an engine that also has the plug-ins in some folders. */
    default Engine engine(List<Path> pluginFolders) {
        return Polymix.engine(pluginFolders);
    }

    /** Returns a command whose options are not yet set. */
    default CommandLine command(String name) {
        return Commands.named(name);
    }
}
