package org.polymix.cli;

import java.nio.file.Path;
import java.util.List;
import org.polymix.cli.output.ValueAddedResult;
import org.polymix.files.options.Option;
import org.polymix.files.options.Option.Kind;
import org.polymix.tables.Table;
import org.polymix.valueadded.Persistence;
import org.polymix.valueadded.StudentModel;
import org.polymix.valueadded.ValueAddedModel;
import org.polymix.valueadded.ValueAddedOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code polymix vam}. */
@Command(
        customSynopsis = "polymix vam SCORES [OPTIONS]",
        description = "Estimate teachers' current and later effects on students' scores.")
final class VamCommand extends FittingCommand {
    private static final Option PERSISTENCE = Option.choice("persistence", Persistence.class, "How effects carry over.")
            .orElse("gp");
    private static final Option STUDENT = Option.choice(
                    "student", StudentModel.class, "How a student's scores are correlated.")
            .orElse("residual");
    private static final Option FIXED = Option.of("fixed", Kind.TEXT, "FORMULA", "The fixed terms.")
            .orElse(ValueAddedOptions.defaults().fixed());
    private static final Option DROPOUT =
            Option.flag("dropout", "Model whether each student is observed, and compare the teachers' ranks.");
    private static final Option ALL_TEACHERS =
            Option.flag("all-teachers", "List every teacher, not only each year's highest and lowest.");
    private static final Option COLUMN =
            Option.of("column", Kind.PAIRS, "ROLE=NAME", "Another name for a column, as in y=math.");

    @Parameters(paramLabel = "SCORES", description = "A table with student, teacher, year, y and any covariates.")
    Path file = Path.of("");

    @Override
    List<Option> modelOptions() {
        return List.of(PERSISTENCE, STUDENT, FIXED, DROPOUT, ALL_TEACHERS, COLUMN);
    }

    @Override
    String hinted(String message) {
        return Hints.inFixedTerms(message);
    }

    @Override
    PreparedFit read(Session session) {
        ValueAddedOptions shape = ValueAddedOptions.defaults()
                .withPersistence(values.choice(PERSISTENCE, Persistence.class).orElseThrow())
                .withStudent(values.choice(STUDENT, StudentModel.class).orElseThrow())
                .withFixed(values.text(FIXED))
                .withDropout(values.flag(DROPOUT))
                .withColumns(values.pairs(COLUMN));
        Table table = TableSource.only(file, values, session.host());
        return new PreparedFit(StatedFit.of(file), (requests, options) -> {
            ValueAddedModel model = ValueAddedModel.of(table, shape);
            requests.check(model);
            return new ValueAddedResult(
                    shape, model, model.fit(session.engine().get(), options), values.flag(ALL_TEACHERS));
        });
    }
}
