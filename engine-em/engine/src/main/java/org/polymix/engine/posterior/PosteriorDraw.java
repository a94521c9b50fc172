package org.polymix.engine.posterior;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.polymix.api.method.Leapfrog;
import org.polymix.engine.algebra.Vectors;

/**
 * One draw of u from its posterior. It starts as a draw from the normal distribution at the mode, and Hamiltonian moves
 * in that distribution's whitened coordinates take out the difference.
 */
public final class PosteriorDraw {
    private static final int MOVES = 6;
    private static final int MOST_TRIES = 24;
    private static final int MOST_STEPS = 32;

    private final Posterior posterior;
    private final double[] mode;
    private final Random random;

    /** The posterior must stand at its mode, and is left elsewhere. */
    public PosteriorDraw(Posterior posterior, long seed) {
        this.posterior = posterior;
        mode = posterior.mode();
        random = new Random(seed);
    }

    public double[] draw() {
        double[] y = normals();
        if (posterior.layout.isLinear()) {
            return latent(y);
        }
        // Under a link with a bounded range, the normal distribution reaches where the posterior has no mass.
        for (int k = 0; k < MOST_TRIES && !isPossible(y); k++) {
            Vectors.scale(y, 0.5);
        }
        int steps = 4;
        for (int moves = 0, tries = 0; moves < MOVES && tries < MOST_TRIES; tries++) {
            double uniform = random.nextDouble();
            double[] next = y.clone();
            double fall = integrate(next, steps);
            if (uniform < Leapfrog.acceptance(fall)) {
                y = next;
                moves++;
            } else {
                steps = Math.min(MOST_STEPS, 2 * steps);
            }
        }
        return latent(y);
    }

    private boolean isPossible(double[] y) {
        return Vectors.isFinite(force(y)) && Double.isFinite(posterior.value());
    }

    /** Moves a point through a quarter turn, and returns the fall in energy. */
    private double integrate(double[] y, int steps) {
        Leapfrog leapfrog = new Leapfrog(new double[] {Math.PI / 2 / steps}, 1);
        double[] velocity = normals();
        double[] force = force(y);
        double before = Vectors.dot(velocity, velocity) / 2 - posterior.value();
        for (int step = 0; step < steps && Vectors.isFinite(force); step++) {
            leapfrog.kickAndRotate(y, velocity, force);
            force = force(y);
            leapfrog.kick(velocity, force);
        }
        return before - Vectors.dot(velocity, velocity) / 2 + posterior.value();
    }

    /** Returns the gradient of the log-posterior, less that of the normal distribution. */
    private double[] force(double[] y) {
        double[] u = latent(y);
        posterior.moveTo(u, Vectors.plus(posterior.fixedEta(), 1, posterior.toRows(u)));
        return Vectors.plus(posterior.precision().forward(posterior.gradient(), 1), 1, y);
    }

    private double[] latent(double[] y) {
        double[] x = y.clone();
        posterior.precision().backward(x, 1);
        return Vectors.plus(x, 1, mode);
    }

    private double[] normals() {
        return DoubleStream.generate(random::nextGaussian).limit(mode.length).toArray();
    }
}
