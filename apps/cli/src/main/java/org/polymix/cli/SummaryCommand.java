package org.polymix.cli;

import java.io.IOException;
import java.util.List;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.cli.output.FormulaResult;
import org.polymix.cli.output.Inferences;
import org.polymix.cli.output.Output;
import org.polymix.cli.output.Result;
import org.polymix.files.options.Option;
import org.polymix.formulas.Design;
import org.polymix.formulas.options.RequestOptions;
import org.polymix.inference.SavedFit;
import org.polymix.tables.ModelSource;
import picocli.CommandLine.Command;

/** {@code polymix summary}. */
@Command(
        customSynopsis = "polymix summary SAVED [DATA...] [OPTIONS]",
        description = "Show a saved fit again, with further tests, residuals or a report.")
final class SummaryCommand extends ResamplingCommand {
    @Override
    List<Option> ownOptions() {
        return join(Destinations.OPTIONS, RequestOptions.ALL);
    }

    private record Restated(ModelSource source, Fit fit) implements Result {
        @Override
        public String heading() {
            return "";
        }
    }

    @Override
    int run(Session session) throws IOException {
        SavedFit saved = saved(session);
        Fit fit = saved.fit();
        Requests requests = new Requests(values);
        Destinations destinations = new Destinations(values, inputs(saved, session.host()), session);
        ModelSource source = source(session, saved);
        Result result = source instanceof Design design ? new FormulaResult(design, fit) : new Restated(source, fit);
        Inferences inferences;
        try (Progress progress = new Progress(session, false)) {
            FitOptions options =
                    FitOptions.repeating(fit).withThreads(threads()).withListener(progress);
            inferences = requests.of(source, fit, session.engine().get(), options, true);
        }
        destinations.write(new Output(result, inferences, fit.seconds(), session::spell), requests.seed());
        requests.raiseRefusals();
        return fit.converged() ? Exit.DONE : Exit.NOT_CONVERGED;
    }
}
