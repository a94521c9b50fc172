package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.model.Model;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Task;
import org.polymix.dense.Dense;
import org.polymix.dense.Workers;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.problem.Problem;
import org.polymix.engine.score.Point;
import org.polymix.engine.score.WorkingModel;
import org.polymix.engine.solve.FitSolver;

/** Evaluates a method's equations outside the solver. */
final class Scores {
    private Scores() {}

    private record Request(Model model, List<Family> families, Criterion criterion, Map<String, String> settings)
            implements Task {}

    /** Compares the score with central differences of the likelihood, at random parameters around the start. */
    static void assertGradient(Model model, FitOptions options) {
        Approximation method =
                Fits.ENGINE.plugin(Approximation.class, options.method().orElseThrow());
        List<Family> families = model.responses().stream()
                .map(r -> Fits.ENGINE.plugin(Family.class, r.family()))
                .toList();
        Task task = new Request(
                model, families, options.criterion().orElse(method.criteria().get(0)), options.settings());
        Problem problem = Problem.of(
                task,
                family -> method.workingFamily(family, task),
                name -> Fits.ENGINE.plugin(CovarianceStructure.class, name));
        try (Workers workers = new Workers(1)) {
            WorkingModel working = new WorkingModel(
                    problem, Algebra.DIRECT, new ThreadedKernels(Dense.portable(), workers), options.listener());
            Equations equations = method.equations(working.workspace());
            Function<double[], Point> at = parameters -> working.evaluate(equations, parameters, null);
            double[] centre = FitSolver.coldStart(working, options);
            Random random = new Random(5);
            Arrays.setAll(centre, j -> centre[j] + 0.1 * random.nextGaussian());
            double[] score = at.apply(centre).score;
            for (int j = 0; j < centre.length; j++) {
                double[] moved = centre.clone();
                moved[j] += 1e-4;
                double above = at.apply(moved).objective;
                moved[j] -= 2e-4;
                double slope = (above - at.apply(moved).objective) / 2e-4;
                assertThat(score[j])
                        .as(problem.layout.label(j))
                        .isCloseTo(slope, within(2e-4 + 1e-5 * Math.abs(slope)));
            }
        }
    }
}
