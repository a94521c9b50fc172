package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.polymix.study.Study;
import org.polymix.study.StudyResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code polymix study}. */
@Command(
        customSynopsis = "polymix study STUDY.toml --out DIR [OPTIONS]",
        description = "Run a simulation study of methods, or resume one.")
final class StudyCommand extends Action implements Distributed {
    @Parameters(paramLabel = "STUDY.toml", description = "The study file.")
    Path file = Path.of("");

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    Path out = Path.of("");

    @Option(names = "--threads", paramLabel = "N", description = "The most threads to use. Default: one a core.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    final ReadingOptions reading = new ReadingOptions();

    @Override
    public Study work(Session session) {
        return Study.read(session.engine().get(), file, reading.options(), session.host()::open);
    }

    @Override
    String hinted(String message) {
        return Hints.inStudy(message);
    }

    @Override
    int run(Session session) throws IOException {
        StudyResult result;
        try (Progress progress = new Progress(session, false)) {
            result = work(session).run(out, session.host().runner(threads, pluginFolders()), progress);
        }
        session.out().write(result.text());
        session.warn(result.warnings().stream().map(this::hinted).toList());
        return DoubleStream.of(result.summary().numbers("fits")).sum() > 0 ? Exit.DONE : Exit.NOT_CONVERGED;
    }
}
