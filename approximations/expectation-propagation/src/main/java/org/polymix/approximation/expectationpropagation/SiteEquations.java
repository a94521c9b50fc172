package org.polymix.approximation.expectationpropagation;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Score;
import org.polymix.api.spi.Task;
import org.polymix.api.spi.Workspace;

/** The equations of expectation propagation. The sites of one evaluation are the start of the next. */
final class SiteEquations implements Equations {
    /** The squared change of the sites at which to stop, about in standard errors of the score. */
    private static final double TOLERANCE = 1e-12;

    /** Below this, several sweeps that bring no gain have met the rounding. One alone may only have overshot. */
    private static final double NEARLY = 1e-8;

    private static final int MOST_IDLE = 4;

    private static final int MOST_SWEEPS = 400;
    private static final double LEAST_DAMPING = 0.1;

    private final Workspace workspace;
    private final boolean familyParameters;

    /** τ, and ν as a term in η, which stays apt when β moves. They are null after a failure. */
    private double @Nullable [][] kept;

    private @Nullable MarginalRule rule;

    SiteEquations(Workspace workspace) {
        this.workspace = workspace;
        Task task = workspace.task();
        familyParameters = IntStream.range(0, task.families().size()).anyMatch(r -> {
            Family family = task.families().get(r);
            return !family.isGaussian()
                    && !family.parameters(
                                    family.code(task.model().responses().get(r).observations()))
                            .isEmpty();
        });
    }

    @Override
    public Score evaluate() {
        if (kept == null) {
            return evaluateFrom(atMode());
        }
        try {
            return evaluateFrom(new double[][] {kept[0].clone(), kept[1].clone()});
        } catch (RuntimeException e) {
            // The last sites may be too far away. A fault that is not theirs comes again.
            return evaluateFrom(atMode());
        }
    }

    private Score evaluateFrom(double[][] start) {
        double[] tau = start[0];
        double[] nu = start[1];
        double[] fixed = workspace.fixedPredictor();
        Arrays.setAll(nu, i -> nu[i] - tau[i] * fixed[i]);
        TiltedMoments tilted = settle(tau, nu);
        Score score = workspace.newScore().addPosterior(tilted.slope, null).maximizing(tilted.logLik());
        if (familyParameters) {
            tilted.addFamily(score);
        }
        Arrays.setAll(nu, i -> nu[i] + tau[i] * fixed[i]);
        kept = start;
        // A start or a trial step can have far wider marginals than the solution.
        rule = tilted.rule.trimmed(
                Math.sqrt(DoubleStream.of(tilted.variance).max().orElse(0)));
        return score;
    }

    /** Returns the sites of the Laplace approximation. The first call also chooses the rule. */
    private double[][] atMode() {
        workspace.findMode();
        double[] tau = DoubleStream.of(workspace.derivative(2)).map(d2 -> -d2).toArray();
        double[] nu = workspace.derivative(1);
        double[] eta = workspace.predictor();
        Arrays.setAll(nu, i -> nu[i] + tau[i] * eta[i]);
        if (rule == null) {
            rule = MarginalRule.hermite(workspace.rowVariances(), tau);
        }
        return new double[][] {tau, nu};
    }

    /** Updates all sites at once, damped by Aitken's rule: less of a change that undoes the one before. */
    private TiltedMoments settle(double[] tau, double[] nu) {
        double[] last = {};
        double damping = DoubleStream.of(tau).allMatch(value -> value >= 0) ? 1 : 0.5;
        double least = Double.POSITIVE_INFINITY;
        int idle = 0;
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            TiltedMoments tilted = new TiltedMoments(workspace, Objects.requireNonNull(rule), tau, nu);
            // The rule only grows here, so that the sweeps have one fixed point to reach.
            rule = tilted.rule;
            double[] change = change(tilted, tau);
            double size = DoubleStream.of(change).map(x -> x * x).sum();
            idle = size < least ? 0 : idle + 1;
            if (size < TOLERANCE || (size < NEARLY && idle >= MOST_IDLE)) {
                return tilted;
            }
            if (!Double.isFinite(size)) {
                break;
            }
            damping = sweep == 0 ? damping : Math.max(LEAST_DAMPING, Math.min(1, damping * aitken(last, change)));
            for (int i = 0; i < tau.length; i++) {
                tau[i] += damping * (tilted.precision[i] - tau[i]);
                nu[i] += damping * (tilted.linear[i] - nu[i]);
            }
            last = change;
            least = Math.min(least, size);
        }
        throw workspace.infeasible("the sites of ep do not settle");
    }

    /** Returns how far each site is from matching its row's moments, in a way that does not depend on units. */
    private static double[] change(TiltedMoments tilted, double[] tau) {
        double floor = 1e-2 * DoubleStream.of(tau).map(Math::abs).average().orElse(0) + Double.MIN_NORMAL;
        double[] change = new double[2 * tau.length];
        for (int i = 0; i < tau.length; i++) {
            change[2 * i] = (tilted.slope[i] - tilted.siteSlope(i)) / Math.sqrt(Math.abs(tau[i]) + floor);
            change[2 * i + 1] = (tilted.precision[i] - tau[i]) * tilted.variance[i];
        }
        return change;
    }

    private static double aitken(double[] last, double[] change) {
        double along = 0;
        double squares = 0;
        for (int i = 0; i < change.length; i++) {
            along += last[i] * (last[i] - change[i]);
            squares += (last[i] - change[i]) * (last[i] - change[i]);
        }
        return along > 0 ? along / squares : 1;
    }
}
