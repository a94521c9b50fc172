package org.polymix.engine.posterior;

import java.util.Arrays;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Draws;
import org.polymix.engine.algebra.Csr;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Memory;
import org.polymix.engine.problem.Part;
import org.polymix.engine.problem.Separation;

/**
 * φ, the logarithm of the integrand over the normal density that the posterior stands at, for several points at once.
 * Only the non-Gaussian rows contribute. With s the change in a row's η, its slope in s is ρ = d1 − e + τs, where e and
 * τ are the slope and the weight that the normal distribution gives the row. Matrices have a column for each point, and
 * are stored by rows.
 */
public final class Remainder {
    private static final int WIDTH = Draws.COLUMNS;

    /** A family is given so many rows at a time, each at all the points. */
    private static final int TILE = 32;

    /** A point further than this from the mean, in standard deviations, has diverged. */
    private static final double DIVERGED = 1e4;

    /** x = u − ū, and Λx. */
    public final double[] deviations;

    public final double[] effects;

    /** ρ. */
    public final double[] slopes;

    private final Posterior posterior;
    private final Layout layout;
    private final double constant;
    private final double[] pull;
    private final double[] shifts = new double[TILE * WIDTH];
    private final double[] eta = new double[shifts.length];
    private final double[] y = new double[shifts.length];
    private final double[] size = new double[shifts.length];
    private final int[] indices = new int[shifts.length];
    private final double[][] derivatives = new double[5][shifts.length];

    /** The values are less the given log-likelihood. */
    public Remainder(Posterior posterior, double logLik) {
        this.posterior = posterior;
        layout = posterior.layout;
        constant = posterior.logIntegralWithoutRows() + posterior.densities().constant() - logLik;
        deviations = new double[layout.latent * WIDTH];
        effects = new double[layout.effects * WIDTH];
        slopes = new double[Memory.index((long) layout.nonGaussianRows * WIDTH, "draws")];
        pull = new double[effects.length];
    }

    /** Does as {@link Draws#moveTo}. */
    public double[] moveTo(double[] points, double[] gradient) {
        double[] values = new double[WIDTH];
        Arrays.fill(values, constant);
        for (int k = 0; k < points.length; k++) {
            boolean near = Math.abs(points[k]) < DIVERGED;
            deviations[k] = near ? points[k] : 0;
            if (!near) {
                values[k % WIDTH] = Double.NaN;
            }
        }
        posterior.precision().backward(deviations, WIDTH);
        posterior.lambda().apply(false, deviations, effects, WIDTH);
        Arrays.fill(pull, 0);
        for (Part part : layout.parts) {
            if (part.residual == null) {
                addPart(part, values);
            }
        }
        posterior.lambda().apply(true, pull, gradient, WIDTH);
        posterior.precision().forward(gradient, WIDTH);
        for (int c = 0; c < WIDTH; c++) {
            if (!Double.isFinite(values[c])) {
                values[c] = Double.NEGATIVE_INFINITY;
                Vectors.putColumn(new double[layout.latent], gradient, WIDTH, c);
            }
        }
        return values;
    }

    private void addPart(Part part, double[] values) {
        double[] own = part.familyParameters(posterior.parameters());
        Separation separation = posterior.problem.separations.stream()
                .filter(s -> s.part.firstRow == part.firstRow)
                .findFirst()
                .orElse(null);
        for (int from = part.firstRow; from < part.endRow; from += TILE) {
            int to = Math.min(part.endRow, from + TILE);
            for (int i = from; i < to; i++) {
                spread(i, (i - from) * WIDTH, i - part.firstRow);
            }
            if (separation != null) {
                for (int k = 0; k < (to - from) * WIDTH; k++) {
                    eta[k] = separation.bounded(from + k / WIDTH, eta[k]);
                }
            }
            Batch batch = Batch.of((to - from) * WIDTH, y, size, eta, own).from(part.outcome.response, indices);
            part.outcome.family.derivatives(batch, 1, derivatives);
            for (int i = from; i < to; i++) {
                collect(i, (i - from) * WIDTH, values);
            }
        }
    }

    /** Writes one row at every point to its place in the tile. */
    private void spread(int row, int at, int index) {
        Csr z = posterior.problem.z;
        posterior.kernels.dense.combineRows(
                1, z.value, z.column, z.start[row], z.start[row + 1], effects, WIDTH, shifts, at);
        double centre = posterior.eta()[row];
        double response = posterior.rows.y[row];
        double trials = posterior.rows.size[row];
        for (int c = 0; c < WIDTH; c++) {
            eta[at + c] = centre + shifts[at + c];
            y[at + c] = response;
            size[at + c] = trials;
            indices[at + c] = index;
        }
    }

    private void collect(int row, int at, double[] values) {
        double weight = posterior.rows.weight[row];
        double e = posterior.d1()[row];
        double tau = posterior.weight(row);
        double[] d0 = derivatives[0];
        double[] d1 = derivatives[1];
        for (int c = 0; c < WIDTH; c++) {
            double s = shifts[at + c];
            values[c] += weight * d0[at + c] - s * (e - 0.5 * tau * s);
            slopes[row * WIDTH + c] = weight * d1[at + c] - e + tau * s;
        }
        posterior.problem.z.addOuter(posterior.kernels.dense, row, slopes, row * WIDTH, WIDTH, pull);
    }
}
