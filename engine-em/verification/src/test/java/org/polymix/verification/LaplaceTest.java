package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Model;

class LaplaceTest {
    private final Model model = Samples.league(9, 300, 0);

    /** The dense Laplace likelihood in the order of the fit's estimates: two intercepts, then Γ. */
    private double dense(double[] p) {
        DenseModel dense = new DenseModel(model);
        double[][] gamma = {{p[2], p[3]}, {p[3], p[4]}};
        return new DensePosterior(dense, new double[] {p[0], p[1]}, dense.effectCovariance(List.<double[][]>of(gamma)))
                .laplace();
    }

    private static double[] moved(double[] p, int j, double step) {
        double[] moved = p.clone();
        moved[j] += step;
        return moved;
    }

    @Test
    void theLikelihoodAndTheEffectsAreThoseOfTheDenseFormula() {
        Fit fit = Fits.converged(model, "laplace");
        DensePosterior posterior = DensePosterior.at(model, fit);
        assertThat(fit.logLik()).isCloseTo(posterior.laplace(), within(1e-7));
        assertThat(Fits.stacked(fit, Effects::values))
                .containsExactly(posterior.mode().toArray(), within(1e-7));
    }

    @Test
    void theOtherMethodsReportTheLaplaceValueAtTheirEstimates() {
        Fit fit = Fits.converged(model, "laplace-em");
        assertThat(fit.maximized()).isFalse();
        assertThat(fit.logLik()).isCloseTo(DensePosterior.at(model, fit).laplace(), within(1e-7));
    }

    @Test
    void theStandardErrorsInvertTheCurvatureOfTheDenseLikelihood() {
        Fit fit = Fits.converged(model, "laplace");
        double[] p = Fits.values(fit.estimates());
        double step = 1e-3;
        double[][] information = new double[p.length][p.length];
        for (int j = 0; j < p.length; j++) {
            for (int k = 0; k <= j; k++) {
                double[] up = moved(p, j, step);
                double[] down = moved(p, j, -step);
                information[j][k] = (dense(moved(up, k, -step))
                                + dense(moved(down, k, step))
                                - dense(moved(up, k, step))
                                - dense(moved(down, k, -step)))
                        / (4 * step * step);
                information[k][j] = information[j][k];
            }
        }
        var covariance = MatrixUtils.inverse(MatrixUtils.createRealMatrix(information));
        for (int j = 0; j < p.length; j++) {
            assertThat(fit.estimates().get(j).standardError())
                    .isCloseTo(Math.sqrt(covariance.getEntry(j, j)), withinPercentage(0.2));
        }
    }

    @Test
    void theScoreIsTheGradientOfTheLikelihoodAwayFromTheSolution() {
        Scores.assertGradient(model, Fits.by("laplace"));
        Scores.assertGradient(
                Fits.model(Samples.crossed(1, 200, 12, "poisson"), "y ~ x + (x | a) + diag(x | b)", "poisson"),
                Fits.by("laplace"));
    }
}
