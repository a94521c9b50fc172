package org.polymix.engine.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.fit.Adjustment;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Curvature;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.Matrix;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.internal.Results;
import org.polymix.api.model.Group;
import org.polymix.api.model.Relatedness;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Task;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Part;
import org.polymix.engine.problem.Separation;
import org.polymix.engine.score.Point;
import org.polymix.engine.score.PredictedEffects;
import org.polymix.engine.score.WorkingModel;
import org.polymix.engine.solve.ScoreFunction;
import org.polymix.engine.solve.SearchResult;
import org.polymix.engine.solve.Trace;
import org.polymix.engine.solve.Uncertainty;

/** Turns a solution into a fit: standard errors, the data's units, and what the user must be told. */
public final class FitAssembler {
    /** The Monte Carlo error to aim for. */
    private static final double LOG_LIK_ERROR = 0.1;

    private final Approximation method;
    private final SearchResult solution;
    private final Task task;
    private final Point point;
    private final Estimands estimands;
    private final Findings findings = new Findings();
    private final List<ResponseFit> responses = new ArrayList<>();
    private final List<CovarianceBlock> random = new ArrayList<>();
    private final List<Effects> effects = new ArrayList<>();
    private final List<double[]> unbounded = new ArrayList<>();
    private final List<Estimate> shares = new ArrayList<>();
    private final List<Estimate> explained = new ArrayList<>();
    private final Optional<Adjustment> adjustment;
    private final boolean wantsShares;
    private final Matrix covariance;
    private final double logLik;
    private final double logLikError;
    private final List<Double> monteCarloErrors;
    private final List<Matrix> slopes;
    private final Optional<Curvature> curvature;

    public FitAssembler(
            Approximation method, SearchResult solution, FitOptions options, Optional<Adjustments> adjustments) {
        this.method = method;
        this.solution = solution;
        wantsShares = options.shares();
        ScoreFunction function = solution.function();
        task = function.model.problem.task;
        point = solution.information().point;
        estimands = new Estimands(function.layout);
        function.revisit(point);
        findings.sampled(function.model.scoreError());
        double[] refinement = function.model.refineLogLik(LOG_LIK_ERROR);
        logLikError = Math.hypot(refinement[1], solution.logLikError());
        findings.sampledEffects(function.model.varianceError() / 2);
        addEffects(function.model.predict(), function.layout);
        curvature = options.curvature()
                ? Optional.of(function.model.curvature(estimands.toFixed(), estimands.size()))
                : Optional.empty();
        boolean wanted = options.standardErrors() && solution.converged();
        Uncertainty uncertainty = wanted ? solution.uncertainty() : Uncertainty.none(solution);
        monteCarloErrors = MonteCarloErrors.of(solution);
        solution.failure().ifPresent(findings::warn);
        task.model().warnings().forEach(findings::warn);
        task.model().notes().forEach(findings::note);
        for (Group group : task.model().groups()) {
            group.relatedness().map(Relatedness::levels).ifPresent(levels -> {
                levels.warnings().forEach(findings::warn);
                levels.notes().forEach(findings::note);
            });
        }

        double[][] toData = function.layout.parts.stream()
                .flatMap(part -> Stream.of(ResponseReport.fixedGradients(part, function.layout.fixed)))
                .toArray(double[][]::new);
        adjustment = adjustments
                .filter(asked -> toData.length > 0 && !Double.isNaN(uncertainty.covariance[0][0]))
                .map(asked -> asked.apply(solution, uncertainty, toData, findings));
        covariance = addEstimates(function.layout, uncertainty);
        slopes = uncertainty.fixedSlopes.stream()
                .map(slope -> Matrix.ofRows(Matrices.sandwich(toData, slope)))
                .toList();
        if (uncertainty.isAveraged()) {
            findings.note("The standard errors of the covariance parameters come from the average information.");
        }
        if (wanted && function.layout.size > 0 && Double.isNaN(uncertainty.covariance[0][0])) {
            findings.warn("There are no standard errors, because the model cannot be evaluated near its estimates.");
        }
        logLik = point.maximizes() ? point.objective + refinement[0] : laplace(function.model);
    }

    private double laplace(WorkingModel model) {
        try {
            return model.exactLaplace(point.parameters) + model.refineLogLik(LOG_LIK_ERROR)[0];
        } catch (InfeasibleException e) {
            return Double.NaN;
        }
    }

    private void addEffects(PredictedEffects prediction, Layout layout) {
        for (int g = 0; g < layout.groups.size(); g++) {
            Group group = task.model().groups().get(g);
            int first = layout.groups.get(g).firstEffect;
            effects.add(new Results.Predicted(
                    group.relatedness().isEmpty()
                            ? group
                            : Group.of(group.name(), group.levels(), group.components(), group.structure())
                                    .withArguments(group.arguments()),
                    matrix(group, prediction.values, first, value -> value),
                    matrix(group, prediction.total, first, Math::sqrt),
                    matrix(group, prediction.conditional, first, Math::sqrt)));
        }
    }

    private static Matrix matrix(Group group, double[] values, int first, DoubleUnaryOperator function) {
        double[] own = new double[group.size()];
        Arrays.setAll(own, i -> function.applyAsDouble(values[first + i]));
        return Matrix.of(group.levels().size(), group.components().size(), own);
    }

    /** Adds every estimate, and returns their covariance in the order of {@link Fit#estimates()}. */
    private Matrix addEstimates(Layout layout, Uncertainty uncertainty) {
        List<BlockReport> blocks = solution.information().blocks.stream()
                .map(g -> new BlockReport(g, point, uncertainty))
                .toList();
        List<ResponseReport> reports = new ArrayList<>();
        List<Separation> separations = solution.function().model.problem.separations;
        BitSet limited = new BitSet();
        for (Part part : layout.parts) {
            findings.aliased(part);
            List<ParameterLimit> limits = ParameterLimit.of(part, solution.information(), separations);
            findings.unbounded(part, limits, solution.information(), uncertainty);
            if (!part.outcome.regressions.isEmpty() && !limits.isEmpty()) {
                IntStream.of(part.own).forEach(limited::set);
            }
            reports.add(new ResponseReport(
                    part,
                    point.parameters,
                    uncertainty,
                    part.residual == null ? null : blocks.get(part.residual.index)));
        }
        separations.forEach(s -> findings.separated(s, reports.get(layout.parts.indexOf(s.part))));
        layout.blocks.forEach(block -> findings.block(block, blocks.get(block.index), uncertainty));
        reports.forEach(report -> findings.fixed(report, uncertainty));
        reports.forEach(report -> responses.add(report.result));
        layout.groups.forEach(group -> random.add(blocks.get(group.index).result));
        task.model().groups().forEach(group -> findings.singleRowLevels(group, layout.parts));
        for (Part part : layout.parts) {
            layout.groups.forEach(group -> findings.hugeVariance(
                    part,
                    blocks.get(group.index).result,
                    solution.function().model.levelScale(group)));
        }
        layout.blocks.forEach(block -> findings.relation(block, blocks.get(block.index), solution.information()));
        if (wantsShares) {
            shares.addAll(Shares.of(solution.function().model, point.parameters, blocks, uncertainty));
            explained.addAll(Shares.explained(solution.function().model, point.parameters, blocks, uncertainty));
            layout.parts.stream()
                    .filter(part -> explained.stream().noneMatch(e -> e.owner().equals(part.name())))
                    .forEach(part -> findings.note("'" + part.name() + "' has no R2 or shares of variance, since "
                            + (part.outcome.regressions.isEmpty()
                                    ? "its family and link give no residual variance on the scale of the linear"
                                            + " predictor."
                                    : "a parameter of its distribution has a formula, as under zero inflation.")));
        }
        List<Quantity> all = estimands.estimates(blocks, point.parameters);
        separations.stream()
                .flatMap(s -> Stream.of(s.open))
                .forEach(vector -> unbounded.add(all.stream()
                        .mapToDouble(q -> Separation.moves(q.gradient, vector) ? Vectors.dot(vector, q.gradient) : 0)
                        .toArray()));
        // What is finite of a parameter's coefficients at a limit keeps its covariance, for predictions.
        Predicate<Quantity> atLimits = q -> limited.stream().anyMatch(j -> Math.abs(q.gradient[j]) > 0);
        double[][] gradients = all.stream()
                .map(q -> Double.isNaN(q.standardError(uncertainty))
                                && !uncertainty.isUnbounded(q.gradient)
                                && !atLimits.test(q)
                        ? Quantity.withoutError(0, layout.size)
                        : q)
                .map(q -> q.gradient)
                .toArray(double[][]::new);
        return Matrix.ofRows(Matrices.symmetric(Matrices.sandwich(gradients, uncertainty.covariance)));
    }

    /** Lets the method review the fit, and returns it with the method's remarks. */
    public Fit finish(Trace trace, long startNanos) {
        trace.passRemarks(findings);
        method.review(task, snapshot(trace, startNanos), findings);
        return snapshot(trace, startNanos);
    }

    /** Adds notes that come neither from the model nor from the method. */
    public void note(List<String> notes) {
        for (String text : notes) {
            findings.note(text);
        }
    }

    private Fit snapshot(Trace trace, long startNanos) {
        return new Results.Whole(
                method.name(),
                task.criterion(),
                task.settings(),
                solution.converged(),
                logLik,
                logLikError,
                monteCarloErrors,
                solution.function().model.algebra(),
                point.maximizes(),
                List.copyOf(responses),
                List.copyOf(random),
                List.copyOf(effects),
                covariance,
                Matrix.of(unbounded.size(), covariance.columns(), Matrices.flat(unbounded.toArray(double[][]::new))),
                slopes,
                curvature,
                List.copyOf(shares),
                List.copyOf(explained),
                adjustment,
                List.copyOf(findings.warnings),
                List.copyOf(findings.notes),
                Collections.unmodifiableMap(new LinkedHashMap<>(findings.diagnostics)),
                trace.steps(),
                trace.evaluations(),
                (System.nanoTime() - startNanos) / 1e9);
    }
}
