package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.files.Json;
import org.polymix.files.ResultTable;
import org.polymix.files.options.Option;
import org.polymix.files.options.Option.Kind;
import org.polymix.formulas.options.RequestOptions;
import org.polymix.inference.Means;
import org.polymix.inference.MeansOptions;
import org.polymix.inference.SavedFit;
import org.polymix.report.internal.TestTables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code polymix means}. */
@Command(
        customSynopsis = "polymix means SAVED SPEC... [OPTIONS]",
        description = "Give marginal means and their differences from a saved fit.")
final class MeansCommand extends Action {
    private static final Option RESPONSE = Option.of(
            "response", Kind.TEXT, "NAME", "One response of a joint model. Default: all that have the predictors.");

    @Parameters(index = "0", paramLabel = "SAVED", description = "A file from --save.")
    Path file = Path.of("");

    @Parameters(index = "1..*", arity = "0..*", paramLabel = "SPEC", description = "The means, as for --means.")
    List<String> specs = new ArrayList<>();

    @Override
    List<Option> options() {
        return join(
                List.of(RequestOptions.MEANS), RequestOptions.OF_MEANS, List.of(RESPONSE, RequestOptions.LEVEL, JSON));
    }

    @Override
    String hinted(String message) {
        return Hints.afterSaving(message);
    }

    @Override
    int run(Session session) throws IOException {
        List<String> all = Stream.concat(specs.stream(), values.list(RequestOptions.MEANS).stream())
                .toList();
        if (all.isEmpty()) {
            throw new InvalidInputException("Name the means after " + file + ", in quotes, such as 'arm | visit'.");
        }
        Map<String, MeansOptions> asked = MeansArguments.of(all, values);
        SavedFit saved = session.host().saved(file);
        Engine engine = session.engine().get();
        Map<String, Means> found = new LinkedHashMap<>();
        asked.forEach((spec, options) -> found.put(
                spec,
                Means.of(
                        engine,
                        saved,
                        values.find(RESPONSE).map(options::withResponse).orElse(options))));
        List<ResultTable<?>> tables = TestTables.means(found);
        if (values.flag(JSON)) {
            new Json()
                    .put("format", 1)
                    .put("level", Requests.level(values))
                    .putTables(tables)
                    .writeTo(session.out());
        } else {
            session.out().write(ResultTable.text(tables, session::spell));
        }
        return Exit.DONE;
    }
}
