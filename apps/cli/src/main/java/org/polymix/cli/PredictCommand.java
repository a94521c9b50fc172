package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Estimate;
import org.polymix.files.Numbers;
import org.polymix.files.options.Option;
import org.polymix.files.options.Option.Kind;
import org.polymix.inference.PredictOptions;
import org.polymix.inference.Predictions;
import org.polymix.inference.SavedFit;
import org.polymix.tables.Table;
import org.polymix.tables.internal.ReadingOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code polymix predict}. */
@Command(
        customSynopsis = "polymix predict SAVED DATA [OPTIONS]",
        description = "Predict the rows of a table from a saved fit, as CSV.")
final class PredictCommand extends Action {
    private static final Option RESPONSE =
            Option.of("response", Kind.TEXT, "NAME", "What to predict, for a joint model.");
    private static final Option SCALE = Option.of(
                    "scale", Kind.CHOICE, "response|link", "The mean, or the linear predictor.")
            .orElse("response");
    private static final Option RANDOM = Option.choice(
                    "random",
                    PredictOptions.Treatment.class,
                    "The effects: as predicted, at zero, or averaged over for the population's mean.")
            .orElse("predicted");
    private static final Option TYPE = Option.choice(
                    "type",
                    PredictOptions.Type.class,
                    "The mean, the mean without zero inflation, or the chance of any or of an excess zero.")
            .orElse("mean");
    private static final Option LEVEL =
            Option.of("level", Kind.PROBABILITY, "P", "Add confidence limits at this level, such as 0.95.");
    private static final Option NO_SE = Option.flag("no-se", "Leave the standard errors empty, which is quicker.");
    private static final Option GRADIENT =
            Option.flag("gradient", "Add the derivatives of each prediction in the estimates.");
    private static final Option TABLE = Option.flag("table", "Count observed by predicted categories instead.");
    private static final Option OUT = Option.file("out", "FILE.csv", "Write to a file.");

    @Parameters(index = "0", paramLabel = "SAVED", description = "A file from --save.")
    Path saved = Path.of("");

    @Parameters(index = "1", paramLabel = "DATA", description = "A table with the model's predictors.")
    Path data = Path.of("");

    @Override
    List<Option> options() {
        return join(List.of(RESPONSE, SCALE, RANDOM, TYPE, LEVEL, NO_SE, GRADIENT, TABLE, OUT), ReadingOptions.ALL);
    }

    @Override
    String hinted(String message) {
        return Hints.afterSaving(message);
    }

    @Override
    int run(Session session) throws IOException {
        if (values.flag(TABLE) && (values.has(LEVEL) || values.flag(GRADIENT))) {
            throw new InvalidInputException("{table} counts categories, so it takes no {level} or {gradient}.");
        }
        PredictOptions options = PredictOptions.defaults()
                .withStandardErrors(!values.flag(NO_SE) || values.has(LEVEL))
                .withLinkScale(values.text(SCALE).equals("link"))
                .withType(values.choice(TYPE, PredictOptions.Type.class).orElseThrow())
                .withEffects(
                        values.choice(RANDOM, PredictOptions.Treatment.class).orElseThrow());
        new Outputs(List.of(saved, data), session.host()).check(values, OUT);
        SavedFit fit = session.host().saved(saved);
        Predictions predictions = Predictions.of(
                session.engine().get(),
                fit,
                TableSource.only(data, values, session.host()),
                values.find(RESPONSE).map(options::withTarget).orElse(options));
        Outputs.write(
                values.flag(TABLE) ? predictions.observedByPredicted() : rows(predictions, fit),
                session.host().path(values, OUT),
                session);
        if (!values.has(RESPONSE) && fit.targets().size() > 1) {
            session.err()
                    .println(session.spell("Note: these predictions are of " + predictions.target()
                            + ". {response} chooses among " + String.join(", ", fit.targets()) + "."));
        }
        session.warn(predictions.warnings());
        return Exit.DONE;
    }

    private Table rows(Predictions predictions, SavedFit saved) {
        Table rows = values.find(LEVEL)
                .map(level -> predictions.table(Numbers.parse(level)))
                .orElseGet(predictions::table);
        if (!values.flag(GRADIENT)) {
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
