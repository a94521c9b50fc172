package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Estimate;
import org.polymix.inference.PredictOptions;
import org.polymix.inference.Predictions;
import org.polymix.inference.SavedFit;
import org.polymix.tables.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code polymix predict}. */
@Command(
        customSynopsis = "polymix predict SAVED DATA [OPTIONS]",
        description = "Predict the rows of a table from a saved fit, as CSV.")
final class PredictCommand extends Action {
    @Parameters(index = "0", paramLabel = "SAVED", description = "A file from --save.")
    Path saved = Path.of("");

    @Parameters(index = "1", paramLabel = "DATA", description = "A table with the model's predictors.")
    Path data = Path.of("");

    @Option(names = "--response", paramLabel = "NAME", description = "What to predict, for a joint model.")
    @Nullable
    String response;

    @Option(
            names = "--scale",
            paramLabel = "response|link",
            description = "The mean (default), or the linear predictor.")
    String scale = "response";

    @Option(
            names = "--random",
            paramLabel = "predicted|none|averaged",
            description = "The effects: as predicted (default), at zero, or averaged over for the population's mean.")
    String random = "predicted";

    @Option(
            names = "--type",
            paramLabel = "mean|conditional|zero|structural",
            description =
                    "The mean (default), the mean without zero inflation, or the chance of any or of an excess zero.")
    String type = "mean";

    @Option(names = "--level", paramLabel = "P", description = "Add confidence limits at this level, such as 0.95.")
    @Nullable
    Double level;

    @Option(names = "--no-se", description = "Leave the standard errors empty, which is quicker.")
    boolean noErrors;

    @Option(names = "--gradient", description = "Add the derivatives of each prediction in the estimates.")
    boolean gradient;

    @Option(names = "--table", description = "Count observed by predicted categories instead.")
    boolean table;

    @Option(names = "--out", paramLabel = "FILE.csv", description = "Write to a file.")
    @Nullable
    Path out;

    @Mixin
    final ReadingOptions reading = new ReadingOptions();

    @Override
    String hinted(String message) {
        return Hints.afterSaving(message);
    }

    @Override
    int run(Session session) throws IOException {
        if (table && (level != null || gradient)) {
            throw new InvalidInputException("--table counts categories, so it takes no --level or --gradient.");
        }
        PredictOptions options = PredictOptions.defaults()
                .withStandardErrors(!noErrors || level != null)
                .withLinkScale(Scale.of(scale) == Scale.LINK)
                .withType(Choices.parse("--type", type, PredictOptions.Type.class))
                .withEffects(Choices.parse("--random", random, PredictOptions.Treatment.class));
        new Outputs(List.of(saved, data), session.host()).check("--out", out);
        SavedFit fit = session.host().saved(saved);
        Predictions predictions = Predictions.of(
                session.engine().get(),
                fit,
                reading.read(data, session.host()),
                response == null ? options : options.withTarget(response));
        Outputs.write(table ? predictions.observedByPredicted() : rows(predictions, fit), out, session);
        if (response == null && fit.targets().size() > 1) {
            session.err()
                    .println("Note: these predictions are of " + predictions.target() + ". --response chooses among "
                            + String.join(", ", fit.targets()) + ".");
        }
        session.warn(predictions.warnings());
        return Exit.DONE;
    }

    private Table rows(Predictions predictions, SavedFit saved) {
        Table rows = level == null ? predictions.table() : predictions.table(level);
        if (!gradient) {
            return rows;
        }
        double[][] slopes = predictions.gradient().toArray();
        List<Estimate> estimates = saved.fit().estimates();
        for (int j = 0; j < estimates.size(); j++) {
            int column = j;
            String name =
                    "d(" + estimates.get(j).owner() + ": " + estimates.get(j).name() + ")";
            rows = rows.with(
                    name, Stream.of(slopes).mapToDouble(row -> row[column]).toArray());
        }
        return rows;
    }
}
