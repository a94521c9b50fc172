package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.cli.output.EffectsTable;
import org.polymix.cli.output.FitJson;
import org.polymix.cli.output.Result;
import org.polymix.cli.output.Summary;
import org.polymix.tables.Csv;
import org.polymix.tables.OutputFile;
import picocli.CommandLine.Option;

/** The options that say where one fit's result goes, and the one path by which it gets there. */
final class OutputOptions {
    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @Option(
            names = "--effects",
            paramLabel = "FILE.csv",
            description = "Write the predicted effects, with their standard errors.")
    @Nullable
    Path effects;

    /** Refuses, before the work is done, a file that could not be written or that holds the input. */
    void check(List<Path> inputs) throws IOException {
        if (effects == null) {
            return;
        }
        OutputFile.check(effects);
        for (Path input : inputs) {
            if (Files.isRegularFile(effects) && Files.exists(input) && Files.isSameFile(effects, input)) {
                throw new InvalidInputException(
                        "--effects would overwrite the input " + input + ". Name another file.");
            }
        }
    }

    /** Writes the result everywhere that it was asked for. Neither a closed pipe nor a full disk loses the rest. */
    void write(Result result, double seconds, Session session) throws IOException {
        try {
            if (json) {
                FitJson.of(result, seconds).writeTo(session.out());
            } else {
                session.out().write(Summary.of(result));
            }
            session.out().flush();
        } finally {
            result.warnings().forEach(warning -> session.err().println("Warning: " + warning));
            if (effects != null) {
                Csv.write(EffectsTable.of(result.fit()), effects);
            }
        }
    }
}
