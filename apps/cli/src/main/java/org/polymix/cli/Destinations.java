package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.cli.output.EffectsTable;
import org.polymix.cli.output.FitJson;
import org.polymix.cli.output.Output;
import org.polymix.cli.output.Summary;
import org.polymix.files.ResultTable;
import org.polymix.files.options.Option;
import org.polymix.files.options.Option.Kind;
import org.polymix.files.options.OptionValues;
import org.polymix.inference.Residuals;
import org.polymix.inference.SavedFit;
import org.polymix.report.Report;
import org.polymix.tables.ModelSource;
import org.polymix.tables.Table;
import org.polymix.tables.internal.DataFrames;

/** Where one fit's result goes, and the one path by which it gets there. */
final class Destinations {
    static final Option SAVE = Option.file("save", "FILE.json", "Save the fit, for predict, anova and bootstrap.");

    private static final Option SUMMARY =
            Option.file("summary", "FILE.txt", "Write the summary, as when --json takes its place.");
    private static final Option EFFECTS =
            Option.file("effects", "FILE.csv", "Write the predicted effects, with their standard errors.");
    private static final Option FITTED =
            Option.file("fitted", "FILE.csv", "Write the fitted values and the residuals.");
    private static final Option FITTED_COLUMNS = Option.of(
            "fitted-columns",
            Kind.LIST,
            "A,B",
            "Write only these columns to --fitted. Without quantile it is quicker.");
    private static final Option CSV =
            Option.of("csv", Kind.PAIRS, "TABLE=FILE.csv", "Write a table of the JSON, such as fixed or means.");
    private static final Option REPORT = Option.file("report", "FILE.html", "Write a page of tables and plots.");

    static final List<Option> OPTIONS =
            List.of(Action.JSON, SUMMARY, EFFECTS, FITTED, FITTED_COLUMNS, CSV, SAVE, REPORT);

    private final OptionValues values;
    private final Session session;
    private final CommandHost host;

    /** Refuses files that cannot be written, before the fit spends any time. */
    Destinations(OptionValues values, List<Path> inputs, Session session) throws IOException {
        this.values = values;
        this.session = session;
        host = session.host();
        if (values.has(FITTED_COLUMNS)) {
            if (!values.has(FITTED)) {
                throw new InvalidInputException("{fitted-columns} needs {fitted}, which names the file to write.");
            }
            Residuals.checkColumns(values.list(FITTED_COLUMNS));
        }
        Outputs outputs = new Outputs(inputs, host);
        for (Option option : List.of(SUMMARY, EFFECTS, FITTED, CSV, SAVE, REPORT)) {
            outputs.check(values, option);
        }
    }

    /** Writes the result everywhere that it was asked for. Neither a closed pipe nor a full disk loses the rest. */
    void write(Output output, long seed) throws IOException {
        try {
            if (values.flag(Action.JSON)) {
                FitJson.of(output).writeTo(session.out());
            } else {
                session.out().write(Summary.of(output));
            }
            session.out().flush();
        } finally {
            session.warn(output.warnings());
            writeFiles(output, seed, session.engine().get());
        }
    }

    private void writeFiles(Output output, long seed, Engine engine) throws IOException {
        ModelSource source = output.result().source();
        Fit fit = output.result().fit();
        if (values.has(SAVE)) {
            SavedFit saved = SavedFit.of(engine, source, fit);
            if (host.holds(file(SAVE))) {
                host.write(file(SAVE), saved::write);
            } else {
                saved.write(file(SAVE));
            }
        }
        if (values.has(SUMMARY)) {
            host.write(file(SUMMARY), out -> out.write(Summary.of(output)));
        }
        if (values.has(EFFECTS)) {
            host.write(EffectsTable.of(fit), file(EFFECTS));
        }
        if (values.has(FITTED)) {
            Table table = values.has(FITTED_COLUMNS)
                    ? Residuals.of(engine, source.model(), fit, seed, values.list(FITTED_COLUMNS))
                    : Residuals.of(engine, source.model(), fit, seed);
            host.write(table, file(FITTED));
        }
        if (values.has(REPORT)) {
            String page = output.inferences()
                    .report()
                    .apply(Report.of(engine, source, fit).withSeed(seed))
                    .html();
            host.write(file(REPORT), out -> out.write(page));
        }
        if (values.has(CSV)) {
            writeTables(output);
        }
    }

    /** A table that the result lacks is refused once the others are written. */
    private void writeTables(Output output) {
        Map<String, List<Map<String, Object>>> tables = new TreeMap<>(ResultTable.records(output.tables()));
        tables.values().removeIf(List::isEmpty);
        Map<String, String> wanted = new LinkedHashMap<>(values.pairs(CSV));
        tables.forEach((key, rows) -> {
            String name = wanted.remove(key);
            if (name != null) {
                host.write(DataFrames.of(key, rows), host.path(name));
            }
        });
        if (!wanted.isEmpty()) {
            throw InvalidInputException.unknown(
                    "table of this result", wanted.keySet().iterator().next(), tables.keySet());
        }
    }

    private Path file(Option option) {
        return host.path(values.text(option));
    }
}
