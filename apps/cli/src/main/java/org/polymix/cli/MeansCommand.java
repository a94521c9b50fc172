package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.internal.ConfidenceLevel;
import org.polymix.cli.output.MeansResult;
import org.polymix.files.Json;
import org.polymix.inference.Means;
import org.polymix.inference.MeansOptions;
import org.polymix.inference.SavedFit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code polymix means}. */
@Command(
        customSynopsis = "polymix means SAVED SPEC... [OPTIONS]",
        description = "Give marginal means and their differences from a saved fit.")
final class MeansCommand extends Action {
    @Parameters(index = "0", paramLabel = "SAVED", description = "A file from --save.")
    Path file = Path.of("");

    @Parameters(index = "1..*", arity = "0..*", paramLabel = "SPEC", description = "The means, as for --means.")
    List<String> specs = new ArrayList<>();

    @Mixin
    final MeansArguments means = new MeansArguments();

    @Option(
            names = "--response",
            paramLabel = "NAME",
            description = "One response of a joint model. Default: all that have the predictors.")
    @Nullable
    String response;

    @Option(names = "--level", paramLabel = "P", description = "The level of the intervals. Default: 0.95.")
    double level = 0.95;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @Override
    String hinted(String message) {
        return Hints.afterSaving(message);
    }

    @Override
    int run(Session session) throws IOException {
        ConfidenceLevel.require("--level", level);
        means.specs.addAll(0, specs);
        if (means.specs.isEmpty()) {
            throw new InvalidInputException("Name the means after " + file + ", in quotes, such as 'arm | visit'.");
        }
        Map<String, MeansOptions> asked = means.options(level);
        SavedFit saved = session.host().saved(file);
        Engine engine = session.engine().get();
        Map<String, Means> found = new LinkedHashMap<>();
        asked.forEach((spec, options) ->
                found.put(spec, Means.of(engine, saved, response == null ? options : options.withResponse(response))));

        MeansResult result = new MeansResult(found);
        if (json) {
            Json all = new Json().put("format", 1).put("level", level);
            result.addTo(all);
            all.writeTo(session.out());
        } else {
            session.out().write(result.text());
        }

        return Exit.DONE;
    }
}
