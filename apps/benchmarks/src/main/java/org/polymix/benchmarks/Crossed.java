package org.polymix.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.Engine;
import org.polymix.api.fit.Criterion;
import org.polymix.api.model.Model;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Task;
import org.polymix.engine.problem.Problem;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** Simulated binary ratings by one factor of another, with the pairs drawn at random. */
final class Crossed {
    private Crossed() {}

    static Model model(int rows, int raters, int items) {
        Random random = new Random(1);
        double[] effects = DoubleStream.generate(random::nextGaussian)
                .limit((long) raters + items)
                .toArray();
        int[] rater = random.ints(rows, 0, raters).toArray();
        int[] item = random.ints(rows, 0, items).toArray();
        double[] y = new double[rows];
        Arrays.setAll(y, i -> effects[rater[i]] + effects[raters + item[i]] > 2 * random.nextGaussian() ? 1 : 0);
        Table table = Table.builder("crossed")
                .numbers("y", y)
                .numbers("rater", IntStream.of(rater).asDoubleStream().toArray())
                .numbers("item", IntStream.of(item).asDoubleStream().toArray())
                .build();
        return Design.of(ResponseSpec.of(table, "y ~ 1 + (1 | rater) + (1 | item)")
                        .family("probit"))
                .model();
    }

    /** Analyses a model as the engine does before its first evaluation. */
    static Problem problem(Engine engine, Model model, Approximation method) {
        Task task = new Request(model, List.of(engine.plugin(Family.class, "probit")), Criterion.ML, Map.of());
        return Problem.of(
                task,
                family -> method.workingFamily(family, task),
                name -> engine.plugin(CovarianceStructure.class, name));
    }

    private record Request(Model model, List<Family> families, Criterion criterion, Map<String, String> settings)
            implements Task {}
}
