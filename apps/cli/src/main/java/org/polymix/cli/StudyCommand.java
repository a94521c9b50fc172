package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.polymix.files.options.Notation;
import org.polymix.files.options.Option;
import org.polymix.files.options.Option.Trait;
import org.polymix.formulas.options.EstimationOptions;
import org.polymix.formulas.options.ResponseOptions;
import org.polymix.study.Study;
import org.polymix.study.StudyResult;
import org.polymix.tables.internal.ReadingOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code polymix study}. */
@Command(
        customSynopsis = "polymix study STUDY.toml --out DIR [OPTIONS]",
        description = "Run a simulation study of methods, or resume one.")
final class StudyCommand extends Action implements Distributed {
    private static final Option OUT =
            Option.file("out", "DIR", "The folder for the results.").with(Trait.REQUIRED, "");

    @Parameters(paramLabel = "STUDY.toml", description = "The study file.")
    Path file = Path.of("");

    @Override
    List<Option> options() {
        return join(List.of(OUT, EstimationOptions.THREADS), ReadingOptions.ALL);
    }

    @Override
    public Study work(Session session) {
        return Study.read(
                session.engine().get(), file, new TableSource(values, session.host()).options(), session.host()::open);
    }

    @Override
    String hinted(String message) {
        return Notation.KEYS.spell(message, ResponseOptions.ALL);
    }

    @Override
    int run(Session session) throws IOException {
        StudyResult result;
        try (Progress progress = new Progress(session, false)) {
            result = work(session)
                    .run(
                            session.host().path(values.text(OUT)),
                            session.host().runner(threads(), pluginFolders(session.host())),
                            progress);
        }
        session.out().write(result.text());
        session.warn(result.warnings());
        return DoubleStream.of(result.summary().numbers("fits")).sum() > 0 ? Exit.DONE : Exit.NOT_CONVERGED;
    }
}
