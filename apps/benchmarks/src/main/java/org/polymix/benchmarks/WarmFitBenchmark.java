package org.polymix.benchmarks;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.polymix.api.Engine;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.engine.Polymix;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.ReadOptions;
import org.polymix.tables.Table;

/**
 * Whole fits of the models of {@code compare.R} in a warm JVM, from the table to the standard errors. The data are
 * those of R's package lme4, which must be installed.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls read.
public class WarmFitBenchmark {
    /** The case, by its name in {@code compare.R}. */
    @Param({"sleepstudy", "insteval", "verbagg"})
    String model;

    private final Engine engine = Polymix.engine();
    private final FitOptions options = FitOptions.defaults().withCriterion(Criterion.ML);
    private ResponseSpec response;

    @Setup
    public void read() throws IOException, InterruptedException {
        response = switch (model) {
            case "sleepstudy" -> ResponseSpec.of(table("sleepstudy"), "Reaction ~ Days + (Days | Subject)");
            case "insteval" ->
                ResponseSpec.of(
                        table("InstEval"), "y ~ service + (1 | s) + (1 | d) + (1 | dept) + (0 + service | dept)");
            case "verbagg" ->
                ResponseSpec.of(table("VerbAgg"), "r2 ~ Anger + Gender + btype + situ + (1 | id) + (1 | item)")
                        .family("logit");
            default -> throw new IllegalArgumentException("There is no case " + model);
        };
    }

    @Benchmark
    public Fit fit() {
        return engine.fit(Design.of(response).model(), options);
    }

    private static Table table(String name) throws IOException, InterruptedException {
        Process r = new ProcessBuilder(
                        "Rscript", "-e", "write.csv(lme4::" + name + ", row.names = FALSE, quote = FALSE)")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (InputStream in = r.getInputStream()) {
            byte[] text = in.readAllBytes();
            if (r.waitFor() != 0) {
                throw new IOException("R could not write " + name + ". On Debian, install r-cran-lme4.");
            }
            return Table.read(new ByteArrayInputStream(text), name, ReadOptions.defaults());
        }
    }
}
