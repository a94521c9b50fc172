package org.polymix.engine.score;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.polymix.api.spi.Draws;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.posterior.Remainder;
import org.polymix.engine.problem.Layout;

/** The draws that an approximation borrows. Each has its own buffers, and only reads the posterior. */
final class WorkspaceDraws implements Draws {
    /** With more rows, the vector kernels repay the time that they take to compile. */
    private static final int MANY_ROWS = 1000;

    private final Posterior posterior;
    private final Layout layout;
    private final Remainder remainder;
    private final DrawnScore score;

    /** The standard deviation of each effect under the normal distribution, in the data's units. */
    private final double[] spreads;

    /** The gradient at the last points, which becomes δ when that is first needed. */
    private final double[] delta;

    /** Λδ. */
    private final double[] shifts;

    private final double[] work;
    private boolean solved;

    private WorkspaceDraws(Posterior posterior, double logLik, DrawnScore score, double[] spreads) {
        this.posterior = posterior;
        this.score = score;
        this.spreads = spreads;
        layout = posterior.layout;
        remainder = new Remainder(posterior, logLik);
        delta = new double[layout.latent * COLUMNS];
        shifts = new double[layout.effects * COLUMNS];
        work = new double[shifts.length];
    }

    static List<Draws> of(Posterior posterior, ScoreSum method, int count) {
        if (posterior.precision().sampling().isPresent() || Double.isNaN(method.objective())) {
            throw new IllegalArgumentException("Draws need direct algebra, and a score with a log-likelihood");
        }
        if (posterior.layout.rows > MANY_ROWS) {
            posterior.kernels.dense.warmUp();
            posterior.kernels.dense.warmUpRows();
        }
        DrawnScore score = new DrawnScore(posterior, method.finish());
        double[] spreads = DoubleStream.of(PredictedEffects.variances(
                        posterior.layout, posterior.precision().covariance()))
                .map(Math::sqrt)
                .toArray();
        // The first solve with several columns prepares the factor for them, which threads must not do at once.
        posterior.precision().backward(new double[2 * posterior.layout.latent], 2);
        return Stream.<Draws>generate(() -> new WorkspaceDraws(posterior, method.objective(), score, spreads))
                .limit(count)
                .toList();
    }

    @Override
    public int dimension() {
        return layout.latent;
    }

    @Override
    public double[] moveTo(double[] points, double[] gradient) {
        double[] values = remainder.moveTo(points, gradient);
        System.arraycopy(gradient, 0, delta, 0, delta.length);
        solved = false;
        return values;
    }

    @Override
    public double[] scores() {
        solve();
        return score.of(remainder, delta, shifts, work);
    }

    /** For each effect in its standard deviations: first δ, and then δx. */
    @Override
    public double[] moments() {
        solve();
        double[] moments = PredictedEffects.toData(layout, Arrays.copyOf(shifts, 2 * shifts.length), COLUMNS);
        System.arraycopy(remainder.effects, 0, work, 0, work.length);
        PredictedEffects.toData(layout, work, COLUMNS);
        for (int effect = 0; effect < spreads.length; effect++) {
            double scale = spreads[effect] > 0 ? 1 / spreads[effect] : 0;
            for (int k = effect * COLUMNS; k < (effect + 1) * COLUMNS; k++) {
                moments[k] *= scale;
                moments[work.length + k] = moments[k] * work[k] * scale;
            }
        }
        return moments;
    }

    private void solve() {
        if (!solved) {
            posterior.precision().backward(delta, COLUMNS);
            posterior.lambda().apply(false, delta, shifts, COLUMNS);
            solved = true;
        }
    }
}
