package org.polymix.engine.posterior;

import java.util.Arrays;
import java.util.stream.Stream;
import org.polymix.api.spi.Draws;
import org.polymix.engine.algebra.Csr;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Layout;

/**
 * φ, the logarithm of the integrand over the normal density that the posterior stands at, for several points at once.
 * Only the non-Gaussian rows contribute. With s the change in a row's η, its slope in s is ρ = d1 − e + τs, where e and
 * τ are the slope and the weight that the normal distribution gives the row. Matrices have a column for each point, and
 * are stored by rows.
 */
public final class Remainder {
    private static final int WIDTH = Draws.COLUMNS;

    /** A trajectory that moves a row by this many of its posterior's standard deviations has diverged. */
    private static final double DIVERGED = 1e4;

    /** For each point: s and ρ over the non-Gaussian rows. */
    public final double[][] shifts;

    public final double[][] slopes;

    /** For each point: Z′ρ. */
    public final double[][] pulls;

    /** x = u − ū. */
    public final double[] deviations;

    private final Posterior posterior;
    private final Layout layout;
    private final double constant;
    private final double[] eta;
    private final double[][] derivatives;
    private final double[] effects;
    private final double[] ofPoint;

    /** The values are less the given log-likelihood. */
    public Remainder(Posterior posterior, double logLik) {
        this.posterior = posterior;
        layout = posterior.layout;
        int rows = layout.nonGaussianRows;
        constant = posterior.logIntegralWithoutRows() + posterior.densities().constant() - logLik;
        shifts = new double[WIDTH][rows];
        slopes = new double[WIDTH][rows];
        pulls = new double[WIDTH][layout.effects];
        deviations = new double[layout.latent * WIDTH];
        eta = new double[rows];
        derivatives = new double[2][rows];
        effects = new double[layout.effects * WIDTH];
        ofPoint = new double[layout.effects];
    }

    /** Does as {@link Draws#moveTo}. */
    public double[] moveTo(double[] points, double[] gradient) {
        System.arraycopy(points, 0, deviations, 0, deviations.length);
        posterior.precision().backward(deviations, WIDTH);
        posterior.lambda().apply(false, deviations, effects, WIDTH);
        double[] values = new double[WIDTH];
        for (int c = 0; c < WIDTH; c++) {
            values[c] = isNear(points, c) ? evaluate(c) : Double.NaN;
            if (!Double.isFinite(values[c]) || !Vectors.isFinite(pulls[c])) {
                values[c] = Double.NEGATIVE_INFINITY;
                Stream.of(shifts[c], slopes[c], pulls[c]).forEach(vector -> Arrays.fill(vector, 0));
            }
            Vectors.putColumn(pulls[c], effects, WIDTH, c);
        }
        posterior.lambda().apply(true, effects, gradient, WIDTH);
        posterior.precision().forward(gradient, WIDTH);
        return values;
    }

    private static boolean isNear(double[] points, int column) {
        for (int i = column; i < points.length; i += WIDTH) {
            if (!(Math.abs(points[i]) < DIVERGED)) {
                return false;
            }
        }
        return true;
    }

    private double evaluate(int column) {
        Vectors.takeColumn(effects, WIDTH, column, ofPoint);
        shift(shifts[column]);
        double sum = posterior.densities().evaluate(eta, posterior.parameters(), 1, derivatives);
        return constant + sum - pull(shifts[column], slopes[column], pulls[column]);
    }

    private void shift(double[] s) {
        Csr z = posterior.problem.z;
        double[] centre = posterior.eta();
        for (int i = 0; i < s.length; i++) {
            s[i] = z.dot(i, ofPoint);
            eta[i] = centre[i] + s[i];
        }
    }

    /** Writes ρ and Z′ρ, and returns the change in the rows' normal terms. */
    private double pull(double[] s, double[] rho, double[] pull) {
        Csr z = posterior.problem.z;
        double[] e = posterior.d1();
        double[] d1 = derivatives[1];
        double normal = 0;
        Arrays.fill(pull, 0);
        for (int i = 0; i < s.length; i++) {
            double bend = posterior.weight(i) * s[i];
            normal += s[i] * (e[i] - bend / 2);
            rho[i] = d1[i] - e[i] + bend;
            z.addRow(i, rho[i], pull, 0);
        }
        return normal;
    }
}
