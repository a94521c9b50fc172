package org.polymix.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.polymix.api.fit.Interval;
import org.polymix.files.Digits;
import org.polymix.files.Json;
import org.polymix.files.ResultTable;
import org.polymix.files.options.Option;
import org.polymix.files.options.Option.Kind;
import org.polymix.files.options.Option.Trait;
import org.polymix.formulas.options.RequestOptions;
import org.polymix.inference.Bootstrap;
import org.polymix.inference.BootstrapResult;
import org.polymix.inference.Replicates;
import org.polymix.inference.Sample;
import org.polymix.inference.SavedFit;
import org.polymix.report.internal.FitTables;
import picocli.CommandLine.Command;

/** {@code polymix bootstrap}. */
@Command(
        customSynopsis = "polymix bootstrap SAVED [DATA...] [OPTIONS]",
        description = "Give intervals for a saved fit by the parametric bootstrap.")
final class BootstrapCommand extends ResamplingCommand implements Distributed {
    private static final Option REPLICATES = Option.of("replicates", Kind.COUNT, "N", "How many replicates.")
            .orElse("1000")
            .with(Trait.SHORT_FLAG, "-n");
    private static final Option OUT = Option.file("out", "FILE.csv", "Write each replicate's estimates.");

    @Override
    List<Option> ownOptions() {
        return List.of(REPLICATES, RequestOptions.LEVEL, OUT, JSON);
    }

    @Override
    public Replicates work(Session session) {
        return bootstrap(session, saved(session));
    }

    private Bootstrap bootstrap(Session session, SavedFit saved) {
        return Bootstrap.of(
                session.engine().get(),
                model(session, saved),
                saved.fit(),
                values.count(REPLICATES).orElseThrow(),
                Requests.seed(values));
    }

    @Override
    int run(Session session) throws IOException {
        SavedFit saved = saved(session);
        check(saved, OUT, session.host());
        BootstrapResult result;
        try (Progress progress = new Progress(session, false)) {
            result = bootstrap(session, saved)
                    .run(session.host().runner(threads(), pluginFolders(session.host())), progress);
        }
        double level = Requests.level(values);
        List<Interval> intervals = result.intervals(level);
        Function<Interval, Sample> sample = interval -> result.sample(intervals.indexOf(interval));
        ResultTable<Interval> table = FitTables.intervals(intervals, level)
                .numbers("Bias", row -> sample.apply(row).mean() - row.value(), Digits::alone)
                .as("bias")
                .data("replicates", row -> sample.apply(row).size());
        int replicates = values.count(REPLICATES).orElseThrow();
        long seed = Requests.seed(values);
        Map<Integer, String> failures = new LinkedHashMap<>(result.failures());
        failures.replaceAll((replicate, reason) -> session.spell(reason));
        int failed = failures.size();
        if (values.flag(JSON)) {
            new Json()
                    .put("format", 1)
                    .put("replicates", replicates)
                    .put("seed", seed)
                    .put("failed", failed)
                    .put("failures", failures)
                    .put("level", level)
                    .put("intervals", table.records())
                    .put(
                            "warnings",
                            result.warnings().stream().map(session::spell).toList())
                    .writeTo(session.out());
        } else {
            session.out()
                    .write("Parametric bootstrap of " + file + ": " + replicates + " replicates from seed " + seed
                            + ", " + failed + " failed\n\nPercentile intervals:\n" + table);
        }
        session.warn(result.warnings());
        session.host().path(values, OUT).ifPresent(out -> session.host().write(result.table(), out));
        return failed == replicates ? Exit.NOT_CONVERGED : Exit.DONE;
    }
}
