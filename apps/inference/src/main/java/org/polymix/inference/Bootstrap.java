package org.polymix.inference;

import java.util.List;
import java.util.NavigableMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Estimand;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.ProgressListener;
import org.polymix.api.model.Model;

/** The parametric bootstrap: it simulates from a fit, and fits each replicate from the original estimates. */
public final class Bootstrap implements Replicates {
    private static final String FAILED = "failed: ";

    private final Engine engine;
    private final Fit fit;
    private final Simulator simulator;
    private final List<Estimand> estimands;
    private final List<Estimate> originals;
    private final int count;
    private final long seed;

    private Bootstrap(Engine engine, Model model, Fit fit, int count, long seed) {
        this.engine = engine;
        this.fit = fit;
        this.count = count;
        this.seed = seed;
        simulator = Simulator.of(engine, model, Truth.of(fit));
        simulator.requireWholeData();
        estimands = Intervals.reported(fit);
        List<Estimate> estimates = Estimability.estimates(fit);
        originals = estimands.stream()
                .map(estimand -> Intervals.in(fit, estimates, estimand))
                .toList();
    }

    /** Prepares a bootstrap. Its results depend on the seed, and not on where or in which order they are computed. */
    public static Bootstrap of(Engine engine, Model model, Fit fit, int replicates, long seed) {
        Simulator.requireCount(replicates, 2);
        if (!fit.converged()) {
            throw new InvalidInputException("The fit did not converge, so there is nothing sound to simulate from.");
        }
        return new Bootstrap(engine, model, fit, replicates, seed);
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public String run(int index) {
        try {
            Fit refit = engine.fit(
                    simulator.draw(Seeds.generator(seed, index + 1)),
                    FitOptions.repeating(fit)
                            .withThreads(1)
                            .withStandardErrors(false)
                            .withCurvature(false));
            if (!refit.converged()) {
                return FAILED + refit.warnings().get(0);
            }
            if (refit.estimates().size() != fit.estimates().size()) {
                return FAILED + "A category did not occur, so the thresholds differ.";
            }
            return values(refit);
        } catch (InvalidInputException e) {
            return FAILED + e.getMessage();
        }
    }

    /** An estimate that separation sends to infinity counts as that, so that it keeps its place among the quantiles. */
    private String values(Fit refit) {
        List<Estimate> found = Estimability.estimates(refit);
        StringJoiner values = new StringJoiner(" ");
        for (int j = 0; j < estimands.size(); j++) {
            Estimand estimand = estimands.get(j);
            double change = estimand.in(refit).value() - originals.get(j).value();
            double value = Intervals.in(refit, found, estimand).value();
            values.add(Double.toString(
                    Double.isNaN(value) || Double.isNaN(originals.get(j).value())
                            ? change * Double.POSITIVE_INFINITY
                            : value));
        }
        return values.toString();
    }

    /** Runs all replicates. */
    public BootstrapResult run(Runner runner, ProgressListener listener) {
        NavigableMap<Integer, double[]> values = new TreeMap<>();
        NavigableMap<Integer, String> failures = new TreeMap<>();
        runner.run(this, IntStream.range(0, count).boxed().toList(), (index, result) -> {
            if (result.startsWith(FAILED)) {
                failures.put(index + 1, result.substring(FAILED.length()));
            } else {
                values.put(
                        index + 1,
                        Stream.of(result.split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray());
            }
            listener.progress("Replicates", values.size() + failures.size(), count);
        });
        return new BootstrapResult(originals, values, failures, simulator.warnings());
    }
}
