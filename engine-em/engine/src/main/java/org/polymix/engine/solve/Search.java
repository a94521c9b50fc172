package org.polymix.engine.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.SolverKind;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.score.Point;

/**
 * Solves one method's equations. A few EM steps find the scale of the covariances, and Newton-type steps finish. A
 * step that fails gives way to EM; slow progress brings in the measured derivative of the score.
 */
final class Search {
    private static final int MOST_OPENING_STEPS = 6;

    /** EM opens the search for as long as it changes some covariance by this share. */
    private static final double OPENING = 0.1;

    private static final double COSTLY = 1e8;

    /** While steps leave less than this share of the distance, a costly derivative is not worth measuring. */
    private static final double FAST_RATE = 0.3;

    private static final int MOST_RESTARTS = 4;
    private static final int MOST_STEPS_FROM_OTHER_START = 80;

    private final ScoreFunction function;
    private final Layout layout;
    private final FitOptions options;
    private final StoppingRule rule;
    private final Secants secants;
    private final @Nullable Information guide;
    private final double[] first;

    /** The peaks that earlier searches found. If there are any, this one leaves no trace. */
    private final List<Point> known;

    private Information at;
    private int iteration;
    private int sinceMeasured;
    private int restarts;
    private boolean convergingFast;
    private boolean straight = true;
    private OptionalInt flat = OptionalInt.empty();

    /** Begins at some parameters. The guide is a cheaper method's solution, if the parameters are that. */
    Search(ScoreFunction function, FitOptions options, StoppingRule rule, SearchResult start) {
        this(function, options, rule, start, List.of());
    }

    private Search(
            ScoreFunction function, FitOptions options, StoppingRule rule, SearchResult start, List<Point> known) {
        this.known = known;
        this.function = function;
        this.options = options;
        this.rule = rule;
        layout = function.layout;
        guide = start.guide();
        first = start.parameters();
        secants = start.secants();
        at = new Information(function, function.at(start.parameters(), guide == null ? null : guide.point));
        log("start");
    }

    /** Searches for a further peak, and gives up once it is bound for one that is known. */
    static Optional<SearchResult> forOtherMaximum(
            ScoreFunction function, FitOptions options, StoppingRule rule, double[] start, List<Point> known) {
        FitOptions brief = options.withMaxIterations(Math.min(options.maxIterations(), MOST_STEPS_FROM_OTHER_START));
        try {
            return Optional.of(new Search(function, brief, rule, new SearchResult(start), known).run(true))
                    .filter(SearchResult::converged);
        } catch (InfeasibleException e) {
            return Optional.empty();
        }
    }

    /** Tests the starting point, and takes no step. */
    SearchResult checkStart() {
        return at.distance() < 1e-4 ? done(null) : done(failureMessage("stopped short of a solution"));
    }

    SearchResult run(boolean open) {
        try {
            return iterate(open);
        } catch (InfeasibleException e) {
            if (e.isPluginsFault()) {
                throw e;
            }
            return done(failureMessage("went to where " + e.getMessage()));
        }
    }

    /** EM steps are the safer opening, but in a costly linear model they only delay. */
    private boolean profitsFromOpening() {
        return !layout.groups.isEmpty() && !(layout.isLinear() && isCostly());
    }

    private boolean isCostly() {
        return function.model.factorOperations() > COSTLY;
    }

    private SearchResult iterate(boolean open) {
        boolean plain = options.solver() == SolverKind.EM && !at.point.corrected;
        boolean opening = open && profitsFromOpening();
        while (true) {
            double[][] curvature = plain ? at.matrix : secants.refine(at);
            double distance = StoppingRule.distance(at, curvature);
            if (rule.isMet(distance)) {
                boolean restarted = restart(true);
                if (restarted) {
                    continue;
                }
                return end(null);
            }
            if (isNearKnownMaximum(distance)) {
                return done("The search came to a known peak.");
            }
            Optional<String> divergence = Divergence.of(function, at, first, guide);
            if (divergence.isPresent()) {
                return done(divergence.get());
            }
            if (iteration >= options.maxIterations()) {
                return done(failureMessage("did not converge in " + iteration + " steps"));
            }
            opening = opening
                    && iteration < MOST_OPENING_STEPS
                    && at.relativeSize(EmStep.from(at, layout, false)) > OPENING;
            boolean moved = false;
            if (plain || opening) {
                moved = emStep(plain);
            }
            opening = opening && moved;
            if (!moved && !plain) {
                moved = accelerate(curvature);
            }
            if (!moved) {
                moved = restart(false);
            }
            if (!moved) {
                return end(
                        rule.isMetButForRounding(distance)
                                ? null
                                : failureMessage("found no step that improves on the last estimates"));
            }
        }
    }

    /** Tries to leave a point where the search has stopped: a plateau, or if the score is zero, a saddle. */
    private boolean restart(boolean stationary) {
        flat = plateau();
        restarts++;
        if (restarts > MOST_RESTARTS) {
            return false;
        }
        if (flat.isPresent()) {
            return leavePlateau();
        }
        if (!stationary || !rule.isFinal()) {
            return false;
        }
        return leaveSaddle();
    }

    private SearchResult end(@Nullable String failure) {
        return done(flat.isPresent() ? plateauMessage(flat.getAsInt()) : failure);
    }

    /** What is left to gain is half of the distance at a peak, and all of it on the way to a limit. */
    private boolean isNearKnownMaximum(double distance) {
        return distance < 0.01
                && known.stream()
                        .mapToDouble(peak -> peak.objective - at.point.objective)
                        .anyMatch(gap -> gap > -1e-6 && gap < 2 * distance + 1e-6);
    }

    private boolean accelerate(double[][] curvature) {
        if (straight && layout.isLinear() && isCostly()) {
            boolean moved = straightStep();
            if (moved) {
                return true;
            }
        }
        sinceMeasured++;
        int patience = Math.max(15, layout.size - (Differences.knowsFixed(function) ? layout.fixed : 0));
        boolean slow = sinceMeasured > patience && !convergingFast;
        boolean moved = slow ? measuredNewtonStep() : newtonStep(curvature);
        if (!moved && (slow || at.distance() > 1e-4)) {
            moved = emStep(false);
        }
        if (!moved && !slow) {
            moved = measuredNewtonStep();
        }
        return moved;
    }

    /** Takes a {@link StraightStep} if there is one. After one that disappoints, no more are tried. */
    private boolean straightStep() {
        double[] step = StraightStep.from(at).orElse(null);
        if (step == null) {
            return false;
        }
        Point trial = function.attempt(Vectors.plus(at.point.parameters, 1, step), at.point);
        boolean moved = false;
        if (trial != null && gain(trial, step) > 0) {
            moved = accept(trial, "Newton");
        }
        if (moved) {
            secants.clear();
        }
        straight = moved && convergingFast;
        return moved;
    }

    /** Measures the derivative of the score by differences, and takes a Newton step with it. */
    private boolean measuredNewtonStep() {
        sinceMeasured = 0;
        try {
            secants.adopt(at, Differences.hessian(function, at, progress -> {}));
        } catch (InfeasibleException e) {
            return false;
        }
        return newtonStep(secants.refine(at));
    }

    private boolean newtonStep(double[][] curvature) {
        double[] step = NewtonStep.from(at, curvature);
        for (int attempt = 0; attempt < 6; attempt++) {
            Point trial = function.attempt(Vectors.plus(at.point.parameters, 1, step), at.point);
            double slope = Vectors.dot(at.point.score, step);
            double gain = trial == null ? Double.NaN : gain(trial, step);
            if (trial != null && gain > 1e-3 * slope) {
                Information before = at;
                boolean moved = accept(trial, "Newton");
                if (moved) {
                    secants.learn(before, trial, at);
                    return true;
                }
            } else if (trial != null) {
                secants.learn(at, trial, null);
            }
            // The peak of the parabola through the two ends, kept within bounds.
            double shrink = slope / (2 * (slope - gain));
            Vectors.scale(step, shrink > 0.1 ? Math.min(shrink, 0.5) : 0.1);
        }
        return false;
    }

    /**
     * Returns the rise in the log-likelihood. Where there is none, or rounding hides it, the score integrated along
     * the step stands in.
     */
    private double gain(Point trial, double[] step) {
        double integral = (Vectors.dot(at.point.score, step) + Vectors.dot(trial.score, step)) / 2;
        double rise = trial.objective - at.point.objective;
        return trial.maximizes() && Math.abs(rise) > noise() ? rise : integral;
    }

    /** An estimated likelihood is not quite the integral of the estimated score, so only its large changes count. */
    private double noise() {
        return (function.model.isSampled() ? 3 : 0) + 1e-6 + 1e-12 * Math.abs(at.point.logLik);
    }

    private boolean emStep(boolean plain) {
        if (at.point.corrected) {
            return false;
        }
        double[] step = EmStep.from(at, layout, plain);
        for (int attempt = 0; attempt < 8; attempt++) {
            Point trial = function.attempt(Vectors.plus(at.point.parameters, 1, step), at.point);
            if (trial != null && !(trial.objective < at.point.objective - noise() + 1e-6)) {
                secants.clear();
                return accept(plain && layout.isLinear() ? rescale(trial) : trial, "EM");
            }
            Vectors.scale(step, 0.4);
        }
        return false;
    }

    /** The conditional maximisation over σ² that makes EM into ECME. */
    private Point rescale(Point point) {
        Point scaled = function.attempt(EmStep.rescaled(point, layout), point);
        return scaled != null && !(scaled.objective < point.objective) ? scaled : function.revisit(point);
    }

    private OptionalInt plateau() {
        if (layout.isLinear() || function.firstFree > 0) {
            return OptionalInt.empty();
        }
        function.revisit(at.point);
        return function.model.plateau();
    }

    /** Leaves a plateau for the best point on the way back to the start, or to coefficients of zero. */
    private boolean leavePlateau() {
        double[] origin = first.clone();
        Arrays.fill(origin, 0, layout.coefficients, 0);
        Point best = at.point;
        for (double[] anchor : List.of(first, origin)) {
            double[] offset = Vectors.plus(at.point.parameters, -1, anchor);
            for (double share = 0.5; share > 1e-7; share /= 2) {
                Point trial = function.attempt(Vectors.plus(anchor, share, offset), at.point);
                best = trial != null && trial.logLik > best.logLik + noise() ? trial : best;
            }
        }
        secants.clear();
        if (best.equals(at.point)) {
            return false;
        }
        return accept(function.revisit(best), "retreat");
    }

    private String plateauMessage(int coefficient) {
        return "The solver stopped on a plateau, not at a peak: the likelihood no longer depends on "
                + layout.label(coefficient)
                + ". Its estimate may be infinite, or the family's starting values poor. Try a simpler model.";
    }

    private boolean leaveSaddle() {
        Optional<double[]> parameters = Saddles.escape(function, at);
        if (parameters.isEmpty()) {
            return false;
        }
        double[] step = Vectors.plus(parameters.get(), -1, at.point.parameters);
        for (int attempt = 0; attempt < 4; attempt++) {
            Point trial = function.attempt(Vectors.plus(at.point.parameters, 1, step), at.point);
            // The integrated score can promise a gain across a deep trough of the likelihood.
            if (trial != null && gain(trial, step) > 0 && trial.logLik > at.point.logLik - 1 - noise()) {
                secants.clear();
                return accept(trial, "escape");
            }
            Vectors.scale(step, 0.3);
        }
        return false;
    }

    private boolean accept(Point point, String kind) {
        try {
            Information next = new Information(function, point);
            convergingFast = isCostly() && next.distance() < FAST_RATE * at.distance();
            at = next;
        } catch (InfeasibleException e) {
            return false;
        }
        iteration++;
        log(kind);
        return true;
    }

    private void log(String kind) {
        if (!function.method.isEmpty() && known.isEmpty()) {
            function.trace.add(function.method, iteration, kind, at.point.logLik, at.distance());
        }
    }

    private String failureMessage(String what) {
        int worst = function.firstFree;
        double largest = -1;
        for (int j = function.firstFree; j < layout.size; j++) {
            double part = at.point.score[j] * at.point.score[j] / at.matrix[j][j];
            worst = part > largest ? j : worst;
            largest = Math.max(largest, part);
        }
        String cause = options.solver() == SolverKind.EM
                ? "Plain EM creeps near a singular covariance; try the default solver."
                : "The data may say too little about it; try a simpler model.";
        for (Block block : layout.blocks) {
            if (block.isResidual() && block.totalVariance(at.point.parameters) < 1e-8 * block.totalVariance(first)) {
                return "The solver did not converge, because the variance of " + block.label()
                        + " goes to zero: the effects reproduce the response exactly. Check whether it is constant"
                        + " within the levels of a group.";
            }
        }
        return "The solver " + what + ". Furthest from its solution is " + layout.label(worst) + ". "
                + function.lastFault()
                        .filter(e -> e.isPluginsFault() || e.advice().isPresent())
                        .map(e -> "On the way, " + e.getMessage() + "."
                                + e.advice().map(text -> " " + text).orElse(""))
                        .orElse(cause);
    }

    private SearchResult done(@Nullable String failure) {
        return new SearchResult(function, at, secants, failure);
    }
}
