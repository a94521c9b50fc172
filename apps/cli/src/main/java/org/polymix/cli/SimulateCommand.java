package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polymix.api.Engine;
import org.polymix.api.model.Model;
import org.polymix.inference.SavedFit;
import org.polymix.inference.Simulator;
import org.polymix.inference.Truth;
import org.polymix.tables.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code polymix simulate}. */
@Command(
        customSynopsis = "polymix simulate SAVED [DATA...] [OPTIONS]",
        description = "Draw new effects and responses from a saved fit, as CSV.")
final class SimulateCommand extends ResamplingCommand {
    @Option(
            names = {"-n", "--replicates"},
            paramLabel = "N",
            description = "How many sets of responses. Default: 1.")
    int replicates = 1;

    @Option(names = "--keep-effects", description = "Keep the predicted effects, and draw only the responses.")
    boolean keepEffects;

    @Option(names = "--out", paramLabel = "FILE.csv", description = "Write to a file.")
    @Nullable
    Path out;

    @Override
    int run(Session session) throws IOException {
        SavedFit saved = saved(session);
        check(saved, out, session.host());
        Engine engine = session.engine().get();
        Model model = model(session, saved);
        Simulator simulator = keepEffects
                ? Simulator.keepingEffects(engine, model, saved.fit())
                : Simulator.of(engine, model, Truth.of(saved.fit()));
        Table table;
        try (Progress progress = new Progress(session, false)) {
            table = simulator.table(seed, replicates, threads, progress);
        }
        Outputs.write(table, out, session);
        session.warn(simulator.warnings());
        session.warn(saved.fit().converged() ? List.of() : List.of("The saved fit did not converge."));
        return Exit.DONE;
    }
}
