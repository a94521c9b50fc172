package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.files.OutputFile;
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

    Outputs check(String option, @Nullable Path file) throws IOException {
        if (file == null || host.holds(file)) {
            return this;
        }
        OutputFile.check(file);
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            return this;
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
        return this;
    }

    /** Writes a table to a file, or to standard output if there is none. */
    static void write(Table table, @Nullable Path file, Session session) throws IOException {
        if (file == null) {
            Csv.write(table, session.out());
        } else {
            session.host().write(table, file);
        }
    }
}
