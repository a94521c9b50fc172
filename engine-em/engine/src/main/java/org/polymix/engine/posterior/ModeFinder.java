package org.polymix.engine.posterior;

import java.util.Optional;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.precision.PrecisionPlan;

/**
 * Finds the mode of the integrand by Newton steps with a line search, and leaves H factored there. Where a factor is
 * costly, a step is solved by conjugate gradients with an earlier factor as the preconditioner, so that a whole
 * search usually takes one new factor. Where it is cheap, an earlier factor serves as it is for the last, short steps.
 */
public final class ModeFinder {
    /** The Newton decrement g′Vg at which to stop. The log-determinant is off by about its square root. */
    private static final double TOLERANCE = 1e-16;

    /** The same where the log-determinant is only an estimate. */
    private static final double SAMPLED = 1e-9;

    /** Below this decrement a step is always taken, since the value can no longer judge it. */
    private static final double NEARLY = 1e-7;

    /** The decrements above which the mode is far, and above which at least two more steps will follow. */
    private static final double FAR = 20;

    private static final double SEVERAL_STEPS = 1e-3;

    /** An earlier factor serves as it is while each step leaves less than this share of the decrement. */
    private static final double FAST_RATE = 1e-4;

    private static final int MOST_STEPS = 300;

    /** A search this long has weights that are not the true curvature, as the expected ones may be far from it. */
    private static final int SLOW = 30;

    private final Posterior posterior;

    /** How many conjugate-gradient iterations cost about half of a factor. */
    private final int budget;

    private final boolean sampled;
    private boolean refactor;

    /** The boundary of a link that cut the last step short, if one did. */
    private Optional<InfeasibleException> boundary = Optional.empty();

    public ModeFinder(Posterior posterior, PrecisionPlan plan) {
        this.posterior = posterior;
        sampled = posterior.precision().sampling().isPresent();
        budget = (int) Math.min(25, plan.solvesPerFactor() / 2);
    }

    public void find() {
        if (posterior.layout.isLinear()) {
            findMean(new double[0], new double[0]);
            return;
        }
        begin();
        boolean cheap = budget < 3 && !sampled;
        refactor = cheap || !posterior.isFactored();
        double previous = Double.POSITIVE_INFINITY;
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double[] gradient = cheap && posterior.isFactored() ? chordSteps(previous) : gradient();
            boolean fresh = refactor && factorOrDamp();
            double[] step = posterior.precision().roughlySolved(gradient);
            double decrement = Vectors.dot(gradient, step);
            if (decrement < (sampled ? SAMPLED : TOLERANCE) || (decrement < NEARLY && decrement >= previous)) {
                if (!fresh && !posterior.factor()) {
                    throw new InfeasibleException("the integrand has no proper mode");
                }
                return;
            }
            if (sampled) {
                // A solve is an iteration already, so an earlier H serves as it is while the steps shrink fast.
                refactor = !fresh && decrement > previous / 100;
            } else if (!refactor) {
                step = conjugateGradients(gradient, step, decrement);
            } else if (budget >= 3) {
                refactor = false;
            }
            previous = decrement;
            if (steps >= SLOW) {
                Vectors.scale(step, secantLength(step, Vectors.dot(gradient, step)));
            }
            search(step, Vectors.dot(gradient, step));
        }
        throw boundary.orElseGet(() -> new InfeasibleException("the search for the mode of the effects did not end"));
    }

    private double[] gradient() {
        double[] gradient = posterior.gradient();
        if (!Vectors.isFinite(gradient)) {
            throw posterior.fault();
        }
        return gradient;
    }

    /** Steps with the factor at hand while the steps are short and shrink fast, and returns the last gradient. */
    private double[] chordSteps(double before) {
        double most = Math.min(SEVERAL_STEPS, FAST_RATE * before);
        while (true) {
            double[] gradient = gradient();
            double[] step = posterior.precision().solved(gradient);
            double decrement = Vectors.dot(gradient, step);
            if (decrement < TOLERANCE || !(decrement < most)) {
                return gradient;
            }
            search(step, decrement);
            most = FAST_RATE * decrement;
        }
    }

    /** With sites or Gaussian rows alone, the integrand is a normal density and one solve finds its mean. */
    public void findMean(double[] sitePrecision, double[] linear) {
        posterior.setWeights(row -> sitePrecision[row]);
        if (!posterior.factor()) {
            throw new InfeasibleException("the precision of the effects is not positive definite");
        }
        stepToMean(linear);
    }

    /** Takes the exact Newton step for a normal integrand, with the factor at hand. */
    public void stepToMean(double[] linear) {
        posterior.moveUnderSites(new double[posterior.layout.latent], posterior.fixedEta(), linear);
        double[] u = posterior.precision().solved(posterior.gradient());
        posterior.moveUnderSites(u, Vectors.plus(posterior.fixedEta(), 1, posterior.toRows(u)), linear);
    }

    /** Starts at the last mode, or at zero if the last one is impossible under the new parameters. */
    private void begin() {
        posterior.moveTo(posterior.mode(), Vectors.plus(posterior.fixedEta(), 1, posterior.toRows(posterior.mode())));
        if (!Double.isFinite(posterior.value())) {
            posterior.moveTo(new double[posterior.layout.latent], posterior.fixedEta());
        }
        if (!Double.isFinite(posterior.value())) {
            throw posterior.fault();
        }
    }

    /** Factors H, and tells whether it is the true one. If that fails, rows of negative weight count by their size. */
    private boolean factorOrDamp() {
        if (posterior.factor()) {
            return true;
        }
        posterior.setWeights(row -> Math.abs(posterior.weight(row)));
        boolean factored = posterior.factor();
        posterior.moveTo(posterior.mode(), posterior.eta());
        if (!factored) {
            throw posterior.fault();
        }
        return false;
    }

    private double[] conjugateGradients(double[] gradient, double[] preconditioned, double decrement) {
        // Far from the mode, a Newton step is itself too rough to repay an exact solve.
        double share = decrement > FAR ? 2e-2 : Math.min(1e-3, decrement * 1e-2);
        double enough = Math.max(TOLERANCE / 30, decrement * share);
        double[] step = new double[gradient.length];
        double[] residual = gradient.clone();
        double[] direction = preconditioned;
        double size = decrement;
        for (int i = 0; i < budget; i++) {
            double[] product = posterior.toLatent(posterior.weigh(posterior.toRows(direction)));
            Vectors.addTo(product, 1, posterior.precision().latentPrecision().times(direction, 1));
            double curvature = Vectors.dot(direction, product);
            if (!(curvature > 0)) {
                refactor = true;
                return i == 0 ? preconditioned : step;
            }
            Vectors.addTo(step, size / curvature, direction);
            Vectors.addTo(residual, -size / curvature, product);
            double[] solved = posterior.precision().solved(residual);
            double next = Vectors.dot(residual, solved);
            if (next < enough) {
                // The steps that remain need more digits, so a factor that is already slow is better replaced.
                refactor = decrement > SEVERAL_STEPS && 2 * (i + 1) >= budget;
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
        double[] u = posterior.mode();
        double[] eta = posterior.eta();
        posterior.moveTo(Vectors.plus(u, 1, step), Vectors.plus(eta, 1, posterior.toRows(step)));
        double length =
                Double.isFinite(posterior.value()) ? slope / (slope - Vectors.dot(posterior.gradient(), step)) : 1;
        posterior.moveTo(u, eta);
        return length > 0.01 ? Math.min(length, 100) : 1;
    }

    private void search(double[] step, double slope) {
        double[] u = posterior.mode();
        double[] eta = posterior.eta();
        double before = posterior.value();
        double[] change = posterior.toRows(step);
        double noise = 1e-13 * Math.abs(before) + (slope < NEARLY ? 1 : 0);
        boundary = Optional.empty();
        for (double length = 1; length > 1e-30; length /= length > 0.1 ? 2 : 8) {
            posterior.moveTo(Vectors.plus(u, length, step), Vectors.plus(eta, length, change));
            if (Double.isFinite(posterior.value()) && posterior.value() >= before + 1e-2 * length * slope - noise) {
                return;
            }
            if (!Double.isFinite(posterior.value())) {
                boundary = posterior.densities().beyondLink(posterior.derivative(0));
            }
        }
        InfeasibleException fault = posterior.fault();
        throw fault.isPluginsFault()
                ? fault
                : boundary.orElseGet(() -> new InfeasibleException("no step improves the mode of the effects"));
    }
}
