package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.polymix.api.InvalidInputException;
import org.polymix.files.OutputFile;
import org.polymix.files.options.Option;
import org.polymix.files.options.OptionValues;
import org.polymix.tables.Csv;
import org.polymix.tables.Table;

/** Checks the files that a command will write, before it spends time or harms anything. */
final class Outputs {
    private final List<Path> taken;

    private final CommandHost host;

    Outputs(List<Path> inputs, CommandHost host) {
        this.host = host;
        taken = new ArrayList<>(inputs);
    }

    /** Checks the files that an option names. */
    void check(OptionValues values, Option option) throws IOException {
        for (String name : values.list(option)) {
            check(option, host.path(name));
        }
    }

    private void check(Option option, Path file) throws IOException {
        if (host.holds(file)) {
            return;
        }
        OutputFile.check(file);
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            return;
        }
        for (Path other : taken) {
            boolean linked = Files.exists(file) && Files.exists(other) && Files.isSameFile(file, other);
            if (linked || OutputFile.target(file).equals(OutputFile.target(other))) {
                throw new InvalidInputException(option + " would overwrite " + other
                        + ", which is an input or another output. Name another file.");
            }
        }
        if (!OutputFile.isStream(file)) {
            taken.add(file);
        }
    }

    /** Writes a table to a file, or to standard output if there is none. */
    static void write(Table table, Optional<Path> file, Session session) throws IOException {
        if (file.isEmpty()) {
            Csv.write(table, session.out());
        } else {
            session.host().write(table, file.get());
        }
    }
}
