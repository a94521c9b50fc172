package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Model;
import org.polymix.inference.SavedFit;
import org.polymix.tables.ModelSource;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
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

    @Option(names = "--seed", paramLabel = "N", description = "The seed. Default: 1.")
    long seed = 1;

    @Option(names = "--threads", paramLabel = "N", description = "The most threads to use. Default: one a core.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    final ReadingOptions reading = new ReadingOptions();

    @Override
    final String hinted(String message) {
        return Hints.afterSaving(message);
    }

    final SavedFit saved(Session session) {
        return session.host().saved(file);
    }

    /** Checks that the fitted tables are there, and that the output is none of the inputs. */
    final void check(SavedFit saved, @Nullable Path out, CommandHost host) throws IOException {
        new Outputs(inputs(saved, host), host).check("--out", out);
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
        return saved.restate(
                session.engine().get(),
                IntStream.range(0, tables.size())
                        .mapToObj(k -> k < main
                                ? reading.read(tables.get(k), session.host())
                                : reading.readFurther(tables.get(k), session.host()))
                        .toList());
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
