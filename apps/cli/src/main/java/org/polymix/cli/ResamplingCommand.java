package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Model;
import org.polymix.files.options.Option;
import org.polymix.formulas.options.EstimationOptions;
import org.polymix.formulas.options.RequestOptions;
import org.polymix.inference.SavedFit;
import org.polymix.tables.ModelSource;
import org.polymix.tables.Table;
import org.polymix.tables.internal.ReadingOptions;
import picocli.CommandLine.Parameters;

/** A command that needs a saved fit together with the data that it was fitted to. */
abstract class ResamplingCommand extends Action {
    @Parameters(index = "0", paramLabel = "SAVED", description = "A file from --save.")
    Path file = Path.of("");

    @Parameters(
            index = "1..*",
            arity = "0..*",
            paramLabel = "DATA",
            description = "The fitted tables, if they have moved, and then any further tables.")
    List<Path> data = new ArrayList<>();

    /** Returns the options that are its own. */
    abstract List<Option> ownOptions();

    @Override
    final List<Option> options() {
        return join(ownOptions(), List.of(RequestOptions.SEED, EstimationOptions.THREADS), ReadingOptions.ALL);
    }

    @Override
    final String hinted(String message) {
        return Hints.afterSaving(message);
    }

    final SavedFit saved(Session session) {
        return session.host().saved(file);
    }

    /** Checks that the fitted tables are there, and that the output is none of the inputs. */
    final void check(SavedFit saved, Option out, CommandHost host) throws IOException {
        new Outputs(inputs(saved, host), host).check(values, out);
    }

    /** Returns the saved fit and its tables, which must be there. */
    final List<Path> inputs(SavedFit saved, CommandHost host) {
        List<Path> tables = tables(saved, host);
        for (Path table : tables.subList(data.size(), tables.size())) {
            if (!host.holds(table) && !Files.exists(table)) {
                throw new InvalidInputException("The fitted table " + table + " is not there. Name it after " + file
                        + (saved.data().size() > 1
                                ? ", with the others, in the order " + String.join(", ", saved.data())
                                : "")
                        + ".");
            }
        }
        return Stream.concat(Stream.of(file), tables.stream()).toList();
    }

    final Model model(Session session, SavedFit saved) {
        return source(session, saved).model();
    }

    final ModelSource source(Session session, SavedFit saved) {
        session.warn(saved.checkPlugins(session.engine().get()));
        List<Path> tables = tables(saved, session.host());
        int main = saved.data().size() - saved.furtherTables();
        TableSource source = new TableSource(values, session.host());
        List<Table> read = IntStream.range(0, tables.size())
                .mapToObj(k -> k < main ? source.read(tables.get(k)) : source.readFurther(tables.get(k)))
                .toList();
        source.requireOptionsUsed();
        return saved.restate(session.engine().get(), read);
    }

    /** Further tables that are not named stay where the saved fit says. */
    private List<Path> tables(SavedFit saved, CommandHost host) {
        return data.isEmpty() || data.size() >= saved.data().size() - saved.furtherTables()
                ? Stream.concat(
                                data.stream(),
                                saved.data().stream().skip(data.size()).map(host::path))
                        .toList()
                : data;
    }
}
