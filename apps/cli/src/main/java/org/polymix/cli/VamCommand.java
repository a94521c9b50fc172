package org.polymix.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.polymix.api.fit.FitOptions;
import org.polymix.cli.output.ValueAddedResult;
import org.polymix.tables.Table;
import org.polymix.valueadded.Persistence;
import org.polymix.valueadded.StudentModel;
import org.polymix.valueadded.ValueAddedModel;
import org.polymix.valueadded.ValueAddedOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code polymix vam}. */
@Command(
        customSynopsis = "polymix vam SCORES [OPTIONS]",
        description = "Estimate teachers' current and later effects on students' scores.")
final class VamCommand extends FittingCommand {
    @Parameters(paramLabel = "SCORES", description = "A table with student, teacher, year, y and any covariates.")
    Path file = Path.of("");

    @Option(
            names = "--persistence",
            paramLabel = "MODEL",
            description = "How effects carry over: gp (default), rgp, vp, cp or zp.")
    String persistence = "gp";

    @Option(
            names = "--student",
            paramLabel = "MODEL",
            description = "How a student's scores are correlated: residual (default) or intercept.")
    String student = "residual";

    @Option(names = "--fixed", paramLabel = "FORMULA", description = "The fixed terms. Default: '0 + factor(year)'.")
    String fixed = ValueAddedOptions.defaults().fixed();

    @Option(
            names = "--dropout",
            description = "Model whether each student is observed, and compare the teachers' ranks.")
    boolean dropout;

    @Option(names = "--all-teachers", description = "List every teacher, not only each year's highest and lowest.")
    boolean allTeachers;

    @Option(
            names = "--column",
            paramLabel = "ROLE=NAME",
            description = "Another name for a column, as in y=math. May be repeated.")
    Map<String, String> columns = new LinkedHashMap<>();

    @Override
    String hinted(String message) {
        return Hints.inFixedTerms(message);
    }

    @Override
    PreparedFit read(CommandHost host) {
        ValueAddedOptions shape = ValueAddedOptions.defaults()
                .withPersistence(Choices.parse("--persistence", persistence, Persistence.class))
                .withStudent(Choices.parse("--student", student, StudentModel.class))
                .withFixed(fixed)
                .withDropout(dropout)
                .withColumns(columns);
        Table table = reading.read(file, host);
        return new PreparedFit(List.of(file), FitOptions.defaults(), (engine, options) -> {
            ValueAddedModel model = ValueAddedModel.of(table, shape);
            inference.check(model);
            return new ValueAddedResult(shape, model, model.fit(engine.get(), options), allTeachers);
        });
    }
}
