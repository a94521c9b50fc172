package org.polymix.checks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Family;

/** The checks of an approximation, on simulated data that every method should fit well. */
public final class ApproximationChecks {
    private static final int LEVELS = 40;
    private static final int ROWS = 25 * LEVELS;
    private static final double SLOPE = 0.4;
    private static final double VARIANCE = 0.25;

    private ApproximationChecks() {}

    /** Returns the checks under each family that reads no columns, and has no parameters of its own or is Gaussian. */
    public static List<Check> of(Engine engine, Approximation method) {
        return engine.plugins(Family.class).stream()
                .filter(family -> family.columns().isEmpty())
                .filter(family -> family.isGaussian()
                        || family.parameters(family.code(FamilyChecks.typical(family)))
                                .isEmpty())
                .map(family -> new Check(
                        "it declines " + family.name() + " data, or finds their truth in any order of rows",
                        () -> fits(engine, method, family)))
                .toList();
    }

    private static void fits(Engine engine, Approximation method, Family family) {
        FitOptions options = FitOptions.defaults().withMethod(method.name());
        Fit fit;
        try {
            fit = engine.fit(simulate(family, false), options);
        } catch (InvalidInputException refusal) {
            Violation.require(refusal.getMessage().contains("cannot fit this model"), refusal.getMessage());
            return;
        }
        Violation.require(fit.converged(), "The fit did not converge: " + fit.warnings());
        Estimate slope = fit.fixed("y", "x");
        Estimate variance = fit.random("g").parameters().get(0);
        Violation.requireClose("The slope", slope.value(), SLOPE, 4 * slope.standardError());
        Violation.requireClose(
                "The variance",
                variance.value(),
                VARIANCE,
                4 * Math.max(variance.standardError(), VARIANCE * Math.sqrt(2.0 / LEVELS)));
        Violation.requireClose(
                "The slope with the rows reversed",
                engine.fit(simulate(family, true), options).fixed("y", "x").value(),
                slope.value(),
                1e-2 * slope.standardError());
    }

    private static Model simulate(Family family, boolean reversed) {
        SplittableRandom random = new SplittableRandom(1);
        double[] effects =
                DoubleStream.generate(random::nextGaussian).limit(LEVELS).toArray();
        double[] x = new double[ROWS];
        double[] y = new double[ROWS];
        int[] level = new int[ROWS];
        for (int i = 0; i < ROWS; i++) {
            int row = reversed ? ROWS - 1 - i : i;
            level[row] = i % LEVELS;
            x[row] = random.nextGaussian();
            y[row] = family.draw(
                    SLOPE * x[row] + Math.sqrt(VARIANCE) * effects[level[row]],
                    1,
                    family.isGaussian() ? new double[] {1} : new double[0],
                    random);
        }
        return Model.builder()
                .group(Group.of(
                        "g",
                        IntStream.range(0, LEVELS).mapToObj(Integer::toString).toList()))
                .response(Response.builder(Observations.of("y", y), family.name())
                        .intercept()
                        .fixed("x", x)
                        .effects("g", SparseMatrix.indicators(LEVELS, level))
                        .build())
                .build();
    }
}
