package org.polymix.engine.score;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.polymix.api.spi.Draws;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.posterior.Remainder;
import org.polymix.engine.problem.Layout;

/** The draws that an approximation borrows. Each has its own buffers, and only reads the posterior. */
final class LentDraws implements Draws {
    private final Posterior posterior;
    private final Layout layout;
    private final Remainder remainder;
    private final DrawnScore score;

    /** The standard deviation of each effect under the normal distribution, in the data's units. */
    private final double[] spreads;

    /** The gradient at the last points, which becomes δ when that is first needed. */
    private final double[] delta;

    private boolean solved;

    private LentDraws(Posterior posterior, double logLik, DrawnScore score, double[] spreads) {
        this.posterior = posterior;
        this.score = score;
        this.spreads = spreads;
        layout = posterior.layout;
        remainder = new Remainder(posterior, logLik);
        delta = new double[layout.latent * COLUMNS];
    }

    static List<Draws> of(Posterior posterior, ScoreSum method, int count) {
        if (posterior.precision().sampling().isPresent() || Double.isNaN(method.objective())) {
            throw new IllegalArgumentException("Draws need direct algebra, and a score with a log-likelihood");
        }
        DrawnScore score = new DrawnScore(posterior, method.finish());
        double[] spreads = DoubleStream.of(PredictedEffects.variances(
                        posterior.layout, posterior.precision().covariance()))
                .map(Math::sqrt)
                .toArray();
        // The first solve with several columns prepares the factor for them, which threads must not do at once.
        posterior.precision().backward(new double[2 * posterior.layout.latent], 2);
        return Stream.<Draws>generate(() -> new LentDraws(posterior, method.objective(), score, spreads))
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
        double[] scores = new double[layout.size * COLUMNS];
        for (int c = 0; c < COLUMNS; c++) {
            double[] own = score.of(remainder, c, column(remainder.deviations, c), column(delta(), c));
            Vectors.putColumn(own, scores, COLUMNS, c);
        }
        return scores;
    }

    /** For each effect in its standard deviations: first δ, and then δx. */
    @Override
    public double[] moments() {
        double[] shifts = PredictedEffects.toData(layout, posterior.lambda().times(delta(), COLUMNS), COLUMNS);
        double[] drawn =
                PredictedEffects.toData(layout, posterior.lambda().times(remainder.deviations, COLUMNS), COLUMNS);
        double[] moments = new double[2 * shifts.length];
        for (int effect = 0; effect < spreads.length; effect++) {
            double scale = spreads[effect] > 0 ? 1 / spreads[effect] : 0;
            for (int k = effect * COLUMNS; k < (effect + 1) * COLUMNS; k++) {
                moments[k] = shifts[k] * scale;
                moments[shifts.length + k] = moments[k] * drawn[k] * scale;
            }
        }
        return moments;
    }

    private double[] delta() {
        if (!solved) {
            posterior.precision().backward(delta, COLUMNS);
            solved = true;
        }
        return delta;
    }

    private double[] column(double[] matrix, int column) {
        return Vectors.takeColumn(matrix, COLUMNS, column, new double[layout.latent]);
    }
}
