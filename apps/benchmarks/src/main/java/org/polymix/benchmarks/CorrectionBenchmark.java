package org.polymix.benchmarks;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.polymix.api.Engine;
import org.polymix.api.fit.Algebra;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Score;
import org.polymix.dense.Dense;
import org.polymix.dense.Workers;
import org.polymix.engine.Polymix;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.score.WorkingModel;

/** One score of 5,000 binary rows with 350 crossed effects: with no correction, that of the mean, and both. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls prepare.
public class CorrectionBenchmark {
    @Param({"laplace-em", "fe-mean", "fe"})
    String method;

    private final Workers workers = new Workers(2);
    private Equations equations;

    @Setup
    public void prepare() {
        Engine engine = Polymix.engine();
        Approximation approximation = engine.plugin(Approximation.class, method);
        WorkingModel model = new WorkingModel(
                Crossed.problem(engine, Crossed.model(5000, 200, 150), approximation),
                Algebra.DIRECT,
                new ThreadedKernels(Dense.best(), workers),
                step -> {});
        // No fixed effects, and a standard deviation of 1 in each group.
        double[] parameters = new double[model.layout.size];
        Arrays.fill(parameters, model.layout.fixed, parameters.length, 1);
        model.workspace().setParameters(parameters);
        equations = approximation.equations(model.workspace());
    }

    @TearDown
    public void stop() {
        workers.close();
    }

    @Benchmark
    public Score score() {
        return equations.evaluate();
    }
}
