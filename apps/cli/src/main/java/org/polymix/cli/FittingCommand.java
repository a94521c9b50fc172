package org.polymix.cli;

import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;
import org.polymix.api.fit.FitOptions;
import org.polymix.cli.output.Inferences;
import org.polymix.cli.output.Output;
import org.polymix.cli.output.Result;
import org.polymix.files.options.Option;
import org.polymix.formulas.options.EstimationOptions;
import org.polymix.formulas.options.RequestOptions;
import org.polymix.tables.internal.ReadingOptions;

/** A command that reads tables, fits one model and shows the result. Subclasses supply the reading and the model. */
abstract class FittingCommand extends Action {
    /** Returns the options that state its model. */
    abstract List<Option> modelOptions();

    /** Reads the tables. Building the model is left to the job, because that counts as fitting time. */
    abstract PreparedFit read(Session session);

    @Override
    final List<Option> options() {
        return join(
                modelOptions(),
                EstimationOptions.ALL,
                List.of(Progress.TRACE),
                Destinations.OPTIONS,
                RequestOptions.ALL,
                ReadingOptions.ALL);
    }

    @Override
    final int run(Session session) throws IOException {
        session.status().doing(() -> "reading the tables");
        PreparedFit job = read(session);
        Requests requests = new Requests(job.stated().requests().overriddenBy(values));
        Destinations destinations = new Destinations(values, job.stated().inputs(), session);

        long start = System.nanoTime();
        FitOptions chosen = job.stated().overriddenBy(values, session.engine());
        Output output;
        try (Progress progress = new Progress(session, values.flag(Progress.TRACE))) {
            FitOptions options = chosen.withListener(progress);
            Result result = job.fit().apply(requests, options.withCurvature(values.has(Destinations.SAVE)));
            double seconds = (System.nanoTime() - start) / 1e9;
            Inferences inferences =
                    requests.of(result.source(), result.fit(), session.engine().get(), options, true);
            output = new Output(result, inferences, seconds, session::spell);
        }
        destinations.write(output, requests.seed());
        requests.raiseRefusals();
        return output.result().fit().converged() ? Exit.DONE : Exit.NOT_CONVERGED;
    }

    /**
     * A fit whose tables have been read.
     *
     * @param fit builds the model, has the requests check it, and only then asks for the engine
     */
    record PreparedFit(StatedFit stated, BiFunction<Requests, FitOptions, Result> fit) {}
}
