package org.polymix.benchmarks;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.polymix.api.Engine;
import org.polymix.api.fit.Fit;
import org.polymix.engine.Polymix;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** A whole fit of a tiny model in a warm JVM, from the table to the standard errors. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class SmallFitBenchmark {
    private final Engine engine = Polymix.engine();
    private final Table table = Table.read(Path.of("examples/data/sleepstudy.csv"));

    @Benchmark
    public Fit sleepstudy() {
        return engine.fit(Design.of(ResponseSpec.of(table, "Reaction ~ Days + (Days | Subject)"))
                .model());
    }
}
