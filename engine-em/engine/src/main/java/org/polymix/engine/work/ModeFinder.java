package org.polymix.engine.work;

import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Problem;

/**
 * Finds the mode of the integrand by Newton steps with a line search, and leaves H factored there. Where a factor is
 * costly, a step is solved by conjugate gradients with an earlier factor as the preconditioner, so that a whole
 * search usually takes one new factor.
 */
final class ModeFinder {
    /** The Newton decrement g′Vg at which to stop. The log-determinant is off by about its square root. */
    private static final double TOLERANCE = 1e-16;

    /** Below this decrement a step is always taken, since the value can no longer judge it. */
    private static final double NEARLY = 1e-7;

    private static final int MOST_STEPS = 300;

    /** A search this long has weights that are not the true curvature, as the expected ones may be far from it. */
    private static final int SLOW = 30;

    private final State state;

    /** How many conjugate-gradient iterations cost about half of a factor. */
    private final int budget;

    private boolean refactor;

    ModeFinder(State state) {
        this.state = state;
        Problem problem = state.problem;
        double entries = problem.symbolic == null ? 0 : problem.symbolic.entries();
        double factor = problem.factorOperations() / 8 + 10 * entries + 6.0 * problem.pattern.position.length;
        budget = (int) Math.min(25, factor / (4 * entries + 8.0 * problem.z.entries() + 1) / 2);
    }

    void find() {
        if (state.layout.isLinear()) {
            solveQuadratic(new double[0]);
            return;
        }
        begin();
        refactor = budget < 3 || !state.precision.isFactored();
        double previous = Double.POSITIVE_INFINITY;
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double[] gradient = state.gradient();
            if (!Vectors.isFinite(gradient)) {
                throw state.densities.fault(state.eta, state.derivatives, 2);
            }
            boolean fresh = refactor && factorOrDamp();
            double[] step = state.precision.solved(gradient);
            double decrement = Vectors.dot(gradient, step);
            if (decrement < TOLERANCE || (decrement < NEARLY && decrement >= previous)) {
                if (!fresh && !state.factor()) {
                    throw new InfeasibleException("the integrand has no proper mode");
                }
                return;
            }
            previous = decrement;
            if (!refactor) {
                step = conjugateGradients(gradient, step, decrement);
            } else if (budget >= 3) {
                refactor = false;
            }
            if (steps >= SLOW) {
                Vectors.scale(step, secantLength(step, Vectors.dot(gradient, step)));
            }
            search(step, Vectors.dot(gradient, step));
        }
        throw new InfeasibleException("the search for the mode of the effects did not end");
    }

    /** With sites or Gaussian rows alone, the integrand is a normal density and one solve finds its mean. */
    void solveQuadratic(double[] linear) {
        if (!state.factor()) {
            throw new InfeasibleException("the precision of the effects is not positive definite");
        }
        state.moveUnderSites(new double[state.layout.latent], state.fixedEta, linear);
        stepToMean(linear);
    }

    /** Takes the exact Newton step for a normal integrand, with the factor at hand. */
    void stepToMean(double[] linear) {
        double[] u = Vectors.plus(state.u, 1, state.precision.solved(state.gradient()));
        state.moveUnderSites(u, Vectors.plus(state.fixedEta, 1, state.toRows(u)), linear);
    }

    /** Starts at the last mode, or at zero if the last one is impossible under the new parameters. */
    private void begin() {
        state.moveTo(state.u, Vectors.plus(state.fixedEta, 1, state.toRows(state.u)));
        if (!Double.isFinite(state.value)) {
            state.moveTo(new double[state.layout.latent], state.fixedEta);
        }
        if (!Double.isFinite(state.value)) {
            throw state.densities.fault(state.eta, state.derivatives, 2);
        }
    }

    /** Factors H, and tells whether it is the true one. If that fails, rows of negative weight count by their size. */
    private boolean factorOrDamp() {
        if (state.factor()) {
            return true;
        }
        for (int i = 0; i < state.layout.lentRows; i++) {
            state.w[i] = Math.abs(state.w[i]);
        }
        boolean factored = state.factor();
        state.moveTo(state.u, state.eta);
        if (!factored) {
            throw state.densities.fault(state.eta, state.derivatives, 2);
        }
        return false;
    }

    private double[] conjugateGradients(double[] gradient, double[] preconditioned, double decrement) {
        double enough = Math.max(TOLERANCE / 30, decrement * Math.min(1e-3, decrement * 1e-2));
        double[] step = new double[gradient.length];
        double[] residual = gradient.clone();
        double[] direction = preconditioned;
        double size = decrement;
        for (int i = 0; i < budget; i++) {
            double[] product = state.toLatent(state.weigh(state.toRows(direction)));
            Vectors.addTo(product, 1, direction);
            double curvature = Vectors.dot(direction, product);
            if (!(curvature > 0)) {
                refactor = true;
                return i == 0 ? preconditioned : step;
            }
            Vectors.addTo(step, size / curvature, direction);
            Vectors.addTo(residual, -size / curvature, product);
            double[] solved = state.precision.solved(residual);
            double next = Vectors.dot(residual, solved);
            if (next < enough) {
                return step;
            }
            direction = Vectors.plus(solved, next / size, direction);
            size = next;
        }
        refactor = size > decrement * 1e-3;
        return step;
    }

    /** Returns the multiple of a step at which the slope along it vanishes, judged by the slopes at its ends. */
    private double secantLength(double[] step, double slope) {
        double[] u = state.u;
        double[] eta = state.eta;
        state.moveTo(Vectors.plus(u, 1, step), Vectors.plus(eta, 1, state.toRows(step)));
        double length = Double.isFinite(state.value) ? slope / (slope - Vectors.dot(state.gradient(), step)) : 1;
        state.moveTo(u, eta);
        return length > 0.01 ? Math.min(length, 100) : 1;
    }

    private void search(double[] step, double slope) {
        double[] u = state.u;
        double[] eta = state.eta;
        double before = state.value;
        double[] change = state.toRows(step);
        double noise = 1e-13 * Math.abs(before) + (slope < NEARLY ? 1 : 0);
        for (double length = 1; length > 1e-30; length /= length > 0.1 ? 2 : 8) {
            state.moveTo(Vectors.plus(u, length, step), Vectors.plus(eta, length, change));
            if (Double.isFinite(state.value) && state.value >= before + 1e-2 * length * slope - noise) {
                return;
            }
        }
        InfeasibleException fault = state.densities.fault(state.eta, state.derivatives, 2);
        throw fault.isPluginsFault() ? fault : new InfeasibleException("no step improves the mode of the effects");
    }
}
