package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.fit.Interval;
import org.polymix.api.internal.ConfidenceLevel;
import org.polymix.cli.output.Inferences;
import org.polymix.files.Digits;
import org.polymix.files.Json;
import org.polymix.inference.Bootstrap;
import org.polymix.inference.BootstrapResult;
import org.polymix.inference.Replicates;
import org.polymix.inference.SavedFit;
import org.polymix.report.internal.Tables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code polymix bootstrap}. */
@Command(
        customSynopsis = "polymix bootstrap SAVED [DATA...] [OPTIONS]",
        description = "Give intervals for a saved fit by the parametric bootstrap.")
final class BootstrapCommand extends ResamplingCommand implements Distributed {
    @Option(
            names = {"-n", "--replicates"},
            paramLabel = "N",
            description = "How many replicates. Default: 1000.")
    int replicates = 1000;

    @Option(names = "--level", paramLabel = "P", description = "The level of the intervals. Default: 0.95.")
    double level = 0.95;

    @Option(names = "--out", paramLabel = "FILE.csv", description = "Write each replicate's estimates.")
    @Nullable
    Path out;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @Override
    public Replicates work(Session session) {
        return bootstrap(session, saved(session));
    }

    private Bootstrap bootstrap(Session session, SavedFit saved) {
        return Bootstrap.of(session.engine().get(), model(session, saved), saved.fit(), replicates, seed);
    }

    @Override
    int run(Session session) throws IOException {
        ConfidenceLevel.require("--level", level);
        SavedFit saved = saved(session);
        check(saved, out, session.host());
        BootstrapResult result;
        try (Progress progress = new Progress(session, false)) {
            result = bootstrap(session, saved).run(session.host().runner(threads, pluginFolders()), progress);
        }
        List<Interval> intervals = result.intervals(level);
        double[] bias = IntStream.range(0, intervals.size())
                .mapToDouble(j -> result.sample(j).mean() - intervals.get(j).value())
                .toArray();
        int failed = result.failures().size();
        if (json) {
            List<Json> rows = Inferences.json(intervals);
            IntStream.range(0, bias.length)
                    .forEach(j -> rows.get(j)
                            .put("bias", bias[j])
                            .put("replicates", result.sample(j).size()));
            new Json()
                    .put("format", 1)
                    .put("replicates", replicates)
                    .put("seed", seed)
                    .put("failed", failed)
                    .put("failures", result.failures())
                    .put("level", level)
                    .put("intervals", rows)
                    .put("warnings", result.warnings())
                    .writeTo(session.out());
        } else {
            session.out()
                    .write("Parametric bootstrap of " + file + ": " + replicates + " replicates from seed " + seed
                            + ", " + failed + " failed\n\nPercentile intervals:\n"
                            + Tables.intervals(intervals, level)
                                    .right("Bias", row -> Digits.alone(bias[intervals.indexOf(row)])));
        }
        session.warn(result.warnings());
        if (out != null) {
            session.host().write(result.table(), out);
        }
        return failed == replicates ? Exit.NOT_CONVERGED : Exit.DONE;
    }
}
