package org.polymix.cli;

import java.io.IOException;
import java.util.List;
import org.polymix.api.Engine;
import org.polymix.api.model.Model;
import org.polymix.files.options.Option;
import org.polymix.files.options.Option.Kind;
import org.polymix.files.options.Option.Trait;
import org.polymix.inference.SavedFit;
import org.polymix.inference.Simulator;
import org.polymix.inference.Truth;
import org.polymix.tables.Table;
import picocli.CommandLine.Command;

/** {@code polymix simulate}. */
@Command(
        customSynopsis = "polymix simulate SAVED [DATA...] [OPTIONS]",
        description = "Draw new effects and responses from a saved fit, as CSV.")
final class SimulateCommand extends ResamplingCommand {
    private static final Option REPLICATES = Option.of("replicates", Kind.COUNT, "N", "How many sets of responses.")
            .orElse("1")
            .with(Trait.SHORT_FLAG, "-n");
    private static final Option KEEP_EFFECTS =
            Option.flag("keep-effects", "Keep the predicted effects, and draw only the responses.");
    private static final Option OUT = Option.file("out", "FILE.csv", "Write to a file.");

    @Override
    List<Option> ownOptions() {
        return List.of(REPLICATES, KEEP_EFFECTS, OUT);
    }

    @Override
    int run(Session session) throws IOException {
        SavedFit saved = saved(session);
        check(saved, OUT, session.host());
        Engine engine = session.engine().get();
        Model model = model(session, saved);
        Simulator simulator = values.flag(KEEP_EFFECTS)
                ? Simulator.keepingEffects(engine, model, saved.fit())
                : Simulator.of(engine, model, Truth.of(saved.fit()));
        Table table;
        try (Progress progress = new Progress(session, false)) {
            table = simulator.table(
                    Requests.seed(values), values.count(REPLICATES).orElseThrow(), threads(), progress);
        }
        Outputs.write(table, session.host().path(values, OUT), session);
        session.warn(simulator.warnings());
        session.warn(saved.fit().converged() ? List.of() : List.of("The saved fit did not converge."));
        return Exit.DONE;
    }
}
