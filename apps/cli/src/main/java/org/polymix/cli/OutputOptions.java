package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Model;
import org.polymix.cli.output.EffectsTable;
import org.polymix.cli.output.FitJson;
import org.polymix.cli.output.Inferences;
import org.polymix.cli.output.Result;
import org.polymix.cli.output.Summary;
import org.polymix.inference.Residuals;
import org.polymix.inference.SavedFit;
import org.polymix.report.Report;
import org.polymix.tables.Table;
import picocli.CommandLine.Option;

/** The options that say where one fit's result goes, and the one path by which it gets there. */
final class OutputOptions {
    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @Option(
            names = "--summary",
            paramLabel = "FILE.txt",
            description = "Write the summary, as when --json takes its place.")
    @Nullable
    Path summary;

    @Option(
            names = "--effects",
            paramLabel = "FILE.csv",
            description = "Write the predicted effects, with their standard errors.")
    @Nullable
    Path effects;

    @Option(names = "--fitted", paramLabel = "FILE.csv", description = "Write the fitted values and the residuals.")
    @Nullable
    Path fitted;

    @Option(
            names = "--fitted-columns",
            paramLabel = "A,B",
            split = ",",
            description = "Write only these columns to --fitted. Without quantile it is quicker.")
    @Nullable
    List<String> fittedColumns;

    @Option(names = "--save", paramLabel = "FILE.json", description = "Save the fit, for predict, anova and bootstrap.")
    @Nullable
    Path save;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write a page of tables and plots.")
    @Nullable
    Path report;

    /** Refuses files that cannot be written, before the fit spends any time. */
    void check(List<Path> inputs, CommandHost host) throws IOException {
        if (fittedColumns != null) {
            if (fitted == null) {
                throw new InvalidInputException("--fitted-columns needs --fitted, which names the file to write.");
            }
            Residuals.checkColumns(fittedColumns);
        }
        new Outputs(inputs, host)
                .check("--summary", summary)
                .check("--effects", effects)
                .check("--fitted", fitted)
                .check("--save", save)
                .check("--report", report);
    }

    /** Writes the result everywhere that it was asked for. Neither a closed pipe nor a full disk loses the rest. */
    void write(Result result, Inferences inferences, double seconds, long seed, Session session) throws IOException {
        try {
            if (json) {
                FitJson.of(result, inferences, seconds).writeTo(session.out());
            } else {
                session.out().write(Summary.of(result, inferences));
            }
            session.out().flush();
        } finally {
            session.warn(result.warnings());
            session.warn(inferences.warnings());
            writeFiles(result, inferences, seed, session.engine().get(), session.host());
        }
    }

    private void writeFiles(Result result, Inferences inferences, long seed, Engine engine, CommandHost host)
            throws IOException {
        if (save != null) {
            SavedFit saved = SavedFit.of(engine, result.source(), result.fit());
            if (host.holds(save)) {
                host.write(save, saved::write);
            } else {
                saved.write(save);
            }
        }
        if (summary != null) {
            host.write(summary, out -> out.write(Summary.of(result, inferences)));
        }
        if (effects != null) {
            host.write(EffectsTable.of(result.fit()), effects);
        }
        if (fitted != null) {
            Model model = result.source().model();
            Table table = fittedColumns == null
                    ? Residuals.of(engine, model, result.fit(), seed)
                    : Residuals.of(engine, model, result.fit(), seed, fittedColumns);
            host.write(table, fitted);
        }
        if (report != null) {
            String page = inferences
                    .addTo(Report.of(engine, result.source(), result.fit()).withSeed(seed))
                    .html();
            host.write(report, out -> out.write(page));
        }
    }
}
