package org.polymix.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.cli.output.FormulaResult;
import org.polymix.cli.output.Inferences;
import org.polymix.cli.output.Result;
import org.polymix.files.Json;
import org.polymix.formulas.Design;
import org.polymix.inference.SavedFit;
import org.polymix.tables.ModelSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code polymix summary}. */
@Command(
        customSynopsis = "polymix summary SAVED [DATA...] [OPTIONS]",
        description = "Show a saved fit again, with further tests, residuals or a report.")
final class SummaryCommand extends ResamplingCommand {
    @Mixin
    final OutputOptions output = new OutputOptions();

    @Mixin
    final InferenceOptions inference = new InferenceOptions();

    private record Restated(ModelSource source, Fit fit) implements Result {
        @Override
        public String heading() {
            return "";
        }

        @Override
        public void addTo(Json json) {}
    }

    @Override
    int run(Session session) throws IOException {
        SavedFit saved = saved(session);
        inference.check();
        output.check(inputs(saved, session.host()), session.host());
        ModelSource source = source(session, saved);
        Result result = source instanceof Design design
                ? new FormulaResult(design, saved.fit())
                : new Restated(source, saved.fit());
        List<InvalidInputException> refusals = new ArrayList<>();
        Inferences inferences;
        try (Progress progress = new Progress(session, false)) {
            FitOptions options =
                    FitOptions.repeating(saved.fit()).withThreads(threads).withListener(progress);
            inferences = inference.of(result, session.engine(), options, seed, refusals);
        }
        output.write(result, inferences, saved.fit().seconds(), seed, session);
        InferenceOptions.raise(refusals);
        return saved.fit().converged() ? Exit.DONE : Exit.NOT_CONVERGED;
    }
}
