package org.polymix.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Estimand;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.Interval;
import org.polymix.api.internal.Results;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Model;
import org.polymix.inference.hypotheses.WaldStatistic;
import org.polymix.inference.numerics.Distributions;

/** Confidence intervals for what a summary reports. */
public final class Intervals {
    /** A structured block with more components is told by its parameters. */
    private static final int MOST_LISTED = 20;

    private Intervals() {}

    /**
     * Lists the fixed effects, the families' parameters, and each block's standard deviations and correlations. A
     * structured block gives each distinct one once, and then its other parameters. One of over 20
     * components gives only its first deviation and its parameters. Those of a relation come last.
     */
    public static List<Estimand> reported(Fit fit) {
        int next = fit.fixed().size() + fit.familyParameters().size();
        List<Estimand> all = new ArrayList<>(
                IntStream.range(0, next).mapToObj(Estimand::parameter).toList());
        List<CovarianceBlock> blocks = fit.blocks();
        for (int b = 0; b < blocks.size(); b++) {
            addBlock(blocks.get(b), b, next, all);
            next += blocks.get(b).parameters().size();
        }
        return List.copyOf(all);
    }

    private static void addBlock(CovarianceBlock block, int index, int first, List<Estimand> all) {
        boolean plain = block.hasEntriesAsParameters();
        int size = block.components().size();
        int each = block.components().withinStratum().size();
        int listed = plain || each <= MOST_LISTED ? each : 1;
        int own = block.parameters().size() - block.relationParameters().size();
        List<Double> seen = new ArrayList<>();
        BiConsumer<Double, Estimand> addIfDistinct = (value, estimand) -> {
            if (plain || seen.stream().noneMatch(other -> Math.abs(other - value) <= 1e-9 * Math.abs(value))) {
                seen.add(value);
                all.add(estimand);
            }
        };
        for (int i = 0; i < size; i++) {
            if (i % each < listed
                    && (plain || i % each == 0 || block.covariance().get(i, i) > 0)) {
                addIfDistinct.accept(block.covariance().get(i, i), Estimand.deviation(index, i));
            }
        }
        for (int i = 0; i < size; i++) {
            for (int j = i + 1; j < i - i % each + listed; j++) {
                boolean free = plain ? own > size : block.correlationErrors().get(i, j) > 1e-7;
                if (free) {
                    addIfDistinct.accept(block.correlation(i, j), Estimand.correlation(index, i, j));
                }
            }
        }
        for (int k = plain ? own : 0; k < block.parameters().size(); k++) {
            if (k >= own) {
                all.add(Estimand.parameter(first + k));
            } else {
                addIfDistinct.accept(block.parameters().get(k).value(), Estimand.parameter(first + k));
            }
        }
    }

    /**
     * Returns Wald intervals for {@link #reported}. They stay in range: those of standard deviations and positive
     * parameters are made on the log scale, those of correlations on Fisher's, and those of a parameter between two
     * bounds on the logit scale.
     */
    public static List<Interval> wald(Fit fit, double level) {
        return wald(fit, reported(fit), level);
    }

    /** Returns Wald intervals for some quantities. */
    public static List<Interval> wald(Fit fit, List<Estimand> estimands, double level) {
        int fixed = fit.fixed().size();
        List<Estimate> estimates = Estimability.estimates(fit);
        List<Interval> intervals = new ArrayList<>();
        for (Estimand estimand : estimands) {

            Estimate estimate = in(fit, estimates, estimand);
            double value = estimate.value();
            double degrees = estimand.kind() == Estimand.Kind.PARAMETER && estimand.index() < fixed
                    ? WaldStatistic.coefficientDegrees(fit, estimand.index(), estimate.standardError())
                    : Double.POSITIVE_INFINITY;
            double margin = estimate.standardError() * Distributions.criticalValue(level, degrees);
            DoubleUnaryOperator limit = side -> value + side * margin;
            if (estimand.kind() == Estimand.Kind.CORRELATION) {
                limit = side ->
                        Math.tanh(Math.log((1 + value) / (1 - value)) / 2 + side * margin / (1 - value * value));
            } else if (estimate.isPositive()) {
                limit = side -> value * Math.exp(side * margin / value);
            } else if (estimate.bounds().isBounded()) {
                limit = side -> limit(estimate.bounds(), value, side * margin);
            }
            intervals.add(new Results.Limited(estimate, limit.applyAsDouble(-1), limit.applyAsDouble(1)));
        }
        return List.copyOf(intervals);
    }

    /** Moves a value by a multiple of its error, on the scale of its bounds' link. */
    static double limit(Bounds bounds, double value, double margin) {
        return margin == 0 ? value : bounds.fromLink(bounds.toLink(value) + margin / bounds.slope(value));
    }

    /** Finds a quantity in a fit, given what {@link Estimability#estimates} returns for it. */
    static Estimate in(Fit fit, List<Estimate> estimates, Estimand estimand) {
        return estimand.kind() == Estimand.Kind.PARAMETER ? estimates.get(estimand.index()) : estimand.in(fit);
    }

    /**
     * Returns profile-likelihood intervals for {@link #reported}. A REML fit is profiled by ML, as in lme4, so its
     * intervals lie around the ML estimates. Of the options, only the threads and the listener are used.
     * @throws InvalidInputException if the fit's method maximises no likelihood
     */
    public static List<Interval> profile(Engine engine, Model model, Fit fit, double level, FitOptions control) {
        FitOptions options = FitOptions.repeating(fit)
                .withCriterion(Criterion.ML)
                .withThreads(control.threads())
                .withListener(control.listener());
        List<Estimand> estimands = reported(fit);
        List<Estimate> estimates = Estimability.estimates(fit);
        List<Interval> intervals = new ArrayList<>();
        for (Interval found : engine.profile(model, options, estimands, level)) {
            Estimate estimate = in(fit, estimates, estimands.get(intervals.size()));
            intervals.add(
                    Double.isNaN(estimate.value())
                            ? new Results.Limited(estimate, found.lower(), found.upper())
                            : found);
        }
        return List.copyOf(intervals);
    }
}
