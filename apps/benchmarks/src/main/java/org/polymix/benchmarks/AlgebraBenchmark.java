package org.polymix.benchmarks;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.polymix.api.Engine;
import org.polymix.api.fit.Algebra;
import org.polymix.api.spi.Approximation;
import org.polymix.dense.Dense;
import org.polymix.dense.Workers;
import org.polymix.engine.Polymix;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.precision.LevelPattern;
import org.polymix.engine.precision.PrecisionPlan;
import org.polymix.engine.problem.Problem;
import org.polymix.sparse.BlockSolver;

/** The factor and the selected inverse of 12,000 raters crossed with 3,000 items, beside a dense product. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.SECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls prepare.
public class AlgebraBenchmark {
    private static final int SIDE = 1000;

    @Param({"1", "2"})
    int threads;

    private final Dense dense = Dense.best();
    private final double[] square = new Random(1).doubles(SIDE * SIDE).toArray();
    private final double[] product = new double[SIDE * SIDE];
    private Workers workers;
    private BlockSolver factor;
    private double[] values;
    private double[] inverse;
    private double factorFlops;

    /** Counts work, which JMH reports as GFlop/s. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.OPERATIONS)
    public static class Work {
        public double gigaflops;

        @Setup(Level.Iteration)
        public void clear() {
            gigaflops = 0;
        }
    }

    @Setup
    public void prepare() {
        Engine engine = Polymix.engine();
        Problem problem = Crossed.problem(
                engine, Crossed.model(200_000, 12_000, 3000), engine.plugin(Approximation.class, "laplace"));
        PrecisionPlan plan = new PrecisionPlan(problem, Algebra.DIRECT);
        LevelPattern pattern = plan.pattern;
        values = new double[pattern.latentBlocks[pattern.nodes]];
        Arrays.fill(values, 1);
        for (int node = 0; node < pattern.nodes; node++) {
            values[pattern.diagonal(node)] = 1000; // dominant, so positive definite
        }
        inverse = new double[values.length];
        workers = new Workers(threads);
        factor = plan.newSolver(new ThreadedKernels(dense, workers));
        factorFlops = plan.factorOperations();
    }

    @TearDown
    public void stop() {
        workers.close();
    }

    @Benchmark
    public void denseProduct(Work work) {
        dense.multiply(workers, true, false, SIDE, SIDE, SIDE, 1, square, 0, SIDE, square, 0, SIDE, product, 0, SIDE);
        work.gigaflops += 2e-9 * SIDE * SIDE * SIDE;
    }

    @Benchmark
    public void factor(Work work) {
        factor.factor(values);
        work.gigaflops += factorFlops / 1e9;
    }

    /** Each inverse needs a fresh factor, and takes twice its operations. */
    @Benchmark
    public void factorAndSelectedInverse(Work work) {
        factor.factor(values);
        factor.selectedInverse(inverse);
        work.gigaflops += 3 * factorFlops / 1e9;
    }
}
