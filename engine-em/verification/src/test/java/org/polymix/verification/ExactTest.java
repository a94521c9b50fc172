package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Model;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** Holds the method exact to quadrature and to brute force, within the Monte Carlo errors that it states. */
class ExactTest {
    private static void assertAsQuadrature(int points, ResponseSpec... responses) {
        Model model = Design.of(responses).model();
        Drawn.assertAgrees(Fits.converged(model, "exact"), Fits.converged(model, Fits.byQuadrature(points)));
    }

    private static ResponseSpec spec(String family, int size, double deviation, String formula) {
        return ResponseSpec.of(Drawn.groups(family, 60, size, deviation), formula)
                .family(family);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "logit; 3; 2; y ~ x + (1 | top/g)",
                "poisson; 4; 1; y ~ x + (x | g)",
                "negative-binomial; 3; 1; y ~ x + (1 | g)",
                "ordinal; 2; 2; y ~ x + (1 | g)",
                "student; 5; 0.5; y ~ x + (1 | g)"
            })
    void agreesWithQuadrature(String family, int size, double deviation, String formula) {
        assertAsQuadrature(formula.endsWith("(1 | g)") ? 41 : 13, spec(family, size, deviation, formula));
    }

    @Test
    void takesARegressedParameter() {
        assertAsQuadrature(
                21, spec("negative-binomial", 4, 1, "y ~ x + (1 | g)").parameter("theta ~ w"));
    }

    @Test
    void takesExcessZeros() {
        assertAsQuadrature(31, spec("poisson", 5, 0.7, "thinned ~ x + (1 | g)").zeroInflated("1"));
    }

    @Test
    void takesWeights() {
        assertAsQuadrature(31, spec("ordinal", 3, 1.5, "y ~ x + (1 | g)").weights("w"));
    }

    @Test
    void takesAJointModelWithANormalResponse() {
        ResponseSpec binary = spec("logit", 4, 2, "y ~ x + (1 | both | g)");
        assertAsQuadrature(
                15,
                binary,
                ResponseSpec.of(binary.table(), "z ~ x + (1 | both | g)").weights("w"));
    }

    /** Errors that are correlated within pairs are an effect of the pair and independent errors, which agq takes. */
    @Test
    void takesAJointModelWithAResidualCovariance() {
        ResponseSpec binary = spec("logit", 4, 2, "y ~ 1 + (1 | both | g)");
        ResponseSpec correlated =
                ResponseSpec.of(binary.table(), "z ~ 1 + (1 | both | g)").residual("homcs(w | pair)");
        ResponseSpec nested = ResponseSpec.of(binary.table(), "z ~ 1 + (1 | both | g) + (1 | pair)");
        Fit truth = Fits.converged(Design.of(binary, nested).model(), Fits.byQuadrature(9));
        double[] values = Fits.values(truth.estimates());
        double[] errors = Fits.errors(truth.estimates());
        double total = values[5] + values[6];
        RealMatrix change =
                new Array2DRowRealMatrix(new double[][] {{1, 1}, {values[6] / total / total, -values[5] / total / total}
                });
        RealMatrix covariance = change.multiply(
                        new Array2DRowRealMatrix(truth.estimateCovariance().toArray()).getSubMatrix(5, 6, 5, 6))
                .multiply(change.transpose());
        values[6] = values[5] / total;
        values[5] = total;
        errors[5] = Math.sqrt(covariance.getEntry(0, 0));
        errors[6] = Math.sqrt(covariance.getEntry(1, 1));
        Drawn.assertAgrees(
                Fits.converged(Design.of(binary, correlated).model(), "exact"), truth.logLik(), values, errors);
    }

    @Test
    void relatedLevelsAgreeWithTheSameCovarianceAsAStructure() {
        Random random = new Random(2);
        List<double[]> rows = new ArrayList<>();
        double effect = 0;
        for (int i = 0; i < 60 * 9; i++) {
            double fresh = 1.5 * random.nextGaussian();
            effect = i % 9 == 0 ? fresh : i % 3 == 0 ? 0.6 * effect + 0.8 * fresh : effect;
            double y = random.nextDouble() < 1 / (1 + Math.exp(-effect)) ? 1 : 0;
            rows.add(new double[] {Math.floorDiv(i, 9), Math.floorDiv(i % 9, 3), y});
        }
        Table table = Drawn.table(rows, "g", "t", "y");
        Drawn.assertAgrees(
                Fits.converged(Fits.model(table, "y ~ 1 + (1 | ar1(t, by = g))", "logit"), "exact"),
                Fits.converged(Fits.model(table, "y ~ 1 + ar1(0 + factor(t) | g)", "logit"), Fits.byQuadrature(9)));
    }

    @Test
    void crossedEffectsAgreeWithBruteForce() {
        Squares squares = new Squares();
        Fit fit = Fits.converged(squares.model, "exact");
        RealVector found = new ArrayRealVector(Fits.values(fit.estimates()));
        RealMatrix covariance = squares.covariance(found);
        RealVector peak = found.add(covariance.operate(squares.score(found)));
        double[] errors = IntStream.range(0, 3)
                .mapToDouble(j -> Math.sqrt(covariance.getEntry(j, j)))
                .toArray();
        Drawn.assertAgrees(fit, squares.logLik(peak), peak.toArray(), errors);

        // The deviations are near 1.
        double[][] posterior = squares.posterior(found);
        double[] means = Fits.stacked(fit, Effects::values);
        double[] deviations = Fits.stacked(fit, Effects::conditionalDeviations);
        assertThat(means).containsExactly(posterior[0], within(0.01));
        assertThat(deviations).containsExactly(posterior[1], within(0.01));
        assertThat(StatUtils.meanDifference(deviations, posterior[1])).isCloseTo(0, within(0.001));
    }

    /** A root mean square over 100 seeds has a relative error of 7%, and the bounds are three times that. */
    @Test
    void theStatedErrorsAreTheRealOnesOverAHundredSeeds() {
        Model model = Fits.model(Drawn.groups("logit", 20, 3, 1), "y ~ 1 + (1 | g)", "logit");
        Fit truth = Fits.converged(model, Fits.byQuadrature(41));
        List<Fit> fits = IntStream.rangeClosed(1, 100)
                .mapToObj(seed -> Fits.converged(model, Drawn.seeded(seed).withThreads(1)))
                .toList();
        assertCalibrated(fits, fit -> fit.logLik() - truth.logLik(), Fit::logLikError);
        IntStream.range(0, truth.estimates().size())
                .forEach(j -> assertCalibrated(
                        fits,
                        fit -> fit.estimates().get(j).value()
                                - truth.estimates().get(j).value(),
                        fit -> fit.monteCarloErrors().get(j)));
        double[] errors = fits.stream()
                .mapToDouble(fit -> Fits.errors(fit.estimates())[1])
                .toArray();
        assertThat(StatUtils.mean(errors)).isCloseTo(Fits.errors(truth.estimates())[1], withinPercentage(1.5));
    }

    private static void assertCalibrated(List<Fit> fits, ToDoubleFunction<Fit> miss, ToDoubleFunction<Fit> stated) {
        double[] misses = fits.stream().mapToDouble(miss).toArray();
        double real = Math.sqrt(StatUtils.sumSq(misses) / misses.length);
        double claimed =
                Math.sqrt(StatUtils.sumSq(fits.stream().mapToDouble(stated).toArray()) / misses.length);
        assertThat(real / claimed).isBetween(0.79, 1.21);
    }
}
