package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.FitOptions;
import org.polymix.cli.output.Inferences;
import org.polymix.cli.output.Result;
import picocli.CommandLine.Mixin;

/** A command that reads tables, fits one model and shows the result. Subclasses supply the reading and the model. */
abstract class FittingCommand extends Action {
    @Mixin
    final FittingOptions fitting = new FittingOptions();

    @Mixin
    final OutputOptions output = new OutputOptions();

    @Mixin
    final InferenceOptions inference = new InferenceOptions();

    @Mixin
    final ReadingOptions reading = new ReadingOptions();

    /** Reads the tables. Building the model is left to the job, because that counts as fitting time. */
    abstract PreparedFit read(CommandHost host);

    @Override
    final int run(Session session) throws IOException {
        session.status().doing(() -> "reading the tables");
        PreparedFit job = read(session.host());
        inference.check();
        output.check(job.inputs(), session.host());
        long start = System.nanoTime();
        FitOptions options = fitting.seeded(fitting.over(job.options(), session.engine()), session.engine());
        Result result;
        Inferences inferences;
        List<InvalidInputException> refusals = new ArrayList<>();
        double seconds;
        try (Progress progress = new Progress(session, fitting.trace)) {
            result = job.fit()
                    .apply(session.engine(), options.withListener(progress).withCurvature(output.save != null));
            seconds = (System.nanoTime() - start) / 1e9;
            inferences =
                    inference.of(result, session.engine(), options.withListener(progress), fitting.seed(), refusals);
        }
        output.write(result, inferences, seconds, fitting.seed(), session);
        InferenceOptions.raise(refusals);
        return result.fit().converged() ? Exit.DONE : Exit.NOT_CONVERGED;
    }

    /**
     * A fit whose tables have been read.
     *
     * @param inputs the files that were read
     * @param options how to fit, unless flags say otherwise
     * @param fit builds the model and only then asks for the engine
     */
    record PreparedFit(List<Path> inputs, FitOptions options, BiFunction<Supplier<Engine>, FitOptions, Result> fit) {}
}
