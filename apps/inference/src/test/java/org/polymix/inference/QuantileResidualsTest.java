package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.polymix.api.Engine;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Model;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.inference.fitted.FittedResponse;
import org.polymix.inference.fitted.LinearPredictor;
import org.polymix.tables.Table;

class QuantileResidualsTest {
    private static final Engine ENGINE = Examples.ENGINE;

    private static ResponseSpec data(String family, double intercept, int trials, Double... parameters) {
        return CheckDesign.right(family, 400, 3, intercept, trials, parameters).spec(1);
    }

    private static double[] residuals(ResponseSpec spec, long seed) {
        Model model = Design.of(spec).model();
        return Residuals.of(ENGINE, model, ENGINE.fit(model), seed).numbers("quantile");
    }

    /** Returns Kolmogorov's distance from the standard normal, times √n. It exceeds 1.63 once in a hundred. */
    private static double distance(double[] residuals) {
        return Math.sqrt(residuals.length)
                * new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(new NormalDistribution(), residuals);
    }

    private static ResponseSpec censored(ResponseSpec spec, double low, double high) {
        double[] y = spec.table().numbers("y");
        String[] sides = DoubleStream.of(y)
                .mapToObj(v -> v <= low ? "left" : v > high ? "right" : "none")
                .toArray(String[]::new);
        double[] seen =
                DoubleStream.of(y).map(v -> Math.max(low, Math.min(high, v))).toArray();
        return spec.on(spec.table().with("y", seen).with("side", sides)).censored("side");
    }

    @Test
    void areStandardNormalUnderRightModels() {
        ResponseSpec counts = data("poisson", 1, 1);
        double[] y = counts.table().numbers("y");
        List<ResponseSpec> specs = List.of(
                counts,
                data("poisson", 9, 1),
                data("normal", 0, 1, 1.0),
                data("logit", -1, 1),
                data("probit", 0, 20),
                data("logit", 0, 10_000),
                data("negative-binomial", 2, 1, 2.0),
                data("compois", 1, 1, 0.5),
                data("ordinal-probit", 0, 1, -1.0, 0.0, 1.5),
                data("gamma", 0, 1, 3.0),
                data("beta", 0, 1, 8.0),
                data("tweedie", 0, 1, 1.5, 1.5),
                censored(counts, 1, 5),
                censored(data("normal", 0, 1, 1.0), -1, 0.5),
                CheckDesign.right("gamma", 400, 3, 0, 1, 3.0)
                        .withZeros(0.3)
                        .spec(1)
                        .zeroInflated("1"),
                CheckDesign.right("poisson", 400, 3, 1, 1)
                        .withZeros(0.3)
                        .spec(1)
                        .zeroInflated("1"),
                counts.on(counts.table().filter(row -> y[row] > 0)).truncated(true));
        assertThat(specs).allSatisfy(spec -> {
            double[] residuals = residuals(spec, 1);
            String name = specs.indexOf(spec) + " " + spec.family();
            assertThat(distance(residuals)).as(name).isLessThan(1.63);
            assertThat(StatUtils.variance(residuals)).as(name).isCloseTo(1, within(0.12));
        });
    }

    @Test
    void showAWrongFamilyAndFollowTheSeed() {
        ResponseSpec spec = data("negative-binomial", 2, 1, 2.0).family("poisson");
        double[] residuals = residuals(spec, 1);
        assertThat(distance(residuals)).isGreaterThan(3);
        assertThat(residuals).isEqualTo(residuals(spec, 1)).isNotEqualTo(residuals(spec, 2));
    }

    @Test
    void areWhitenedWithinUnits() {
        Model model = Design.of(
                        ResponseSpec.of(Examples.SLEEP, "Reaction ~ Days").residual("ar1(Days | Subject)"))
                .model();
        Fit fit = ENGINE.fit(model, Examples.ML);
        Table table = Residuals.of(ENGINE, model, fit);
        double[] pearson = table.numbers("pearson");
        Matrix covariance = fit.residual().get(0).covariance();
        double rho = covariance.get(0, 1) / covariance.get(0, 0);
        assertThat(table.numbers("quantile")[4])
                .isCloseTo((pearson[4] - rho * pearson[3]) / Math.sqrt(1 - rho * rho), within(1e-9));
        assertThat(StatUtils.sumSq(table.numbers("quantile"))).isCloseTo(180, within(0.05));
    }

    @Test
    void drawsCorrelatedEffectsWithTheirDensePosteriorMoments() {
        Model model = Examples.design(Examples.SLEEP, Examples.SLOPES, "normal").model();
        Fit fit = ENGINE.fit(model, Examples.ML);
        RealMatrix crossed = MatrixUtils.createRealMatrix(new double[][] {{10, 45}, {45, 285}});
        RealMatrix posterior = MatrixUtils.inverse(
                crossed.scalarMultiply(1 / fit.residual().get(0).covariance().get(0, 0))
                        .add(MatrixUtils.inverse(MatrixUtils.createRealMatrix(
                                fit.random("Subject").covariance().toArray()))));
        Matrix modes = fit.effects("Subject").values();
        double[][] errors = IntStream.range(0, 200)
                .mapToObj(seed ->
                        ENGINE.drawEffects(model, fit, Seeds.mix(1, seed)).get(0))
                .flatMap(draw -> IntStream.range(0, 18).mapToObj(i ->
                        new double[] {draw.get(i, 0) - modes.get(i, 0), draw.get(i, 1) - modes.get(i, 1)}))
                .toArray(double[][]::new);
        for (int[] at : new int[][] {{0, 0}, {0, 1}, {1, 1}}) {
            double moment = Stream.of(errors)
                    .mapToDouble(e -> e[at[0]] * e[at[1]])
                    .average()
                    .orElseThrow();
            assertThat(moment / posterior.getEntry(at[0], at[1])).isCloseTo(1, within(0.1));
        }
    }

    @Test
    void drawsFromASkewedPosteriorAndNotAroundItsMode() {
        ResponseSpec spec = CheckDesign.right("poisson", 300, 2, 0, 1).spec(1);
        Model model = Design.of(spec).model();
        Fit fit = ENGINE.fit(model);
        double variance = fit.random("g").covariance().get(0, 0);
        double[] y = spec.table().numbers("y");
        double[] fixed = new LinearPredictor(fit, model.responses().get(0)).fixed;
        double exact = 0;
        for (int i = 0; i < y.length; i += 2) {
            double count = y[i] + y[i + 1];
            double rate = Math.exp(fixed[i]) + Math.exp(fixed[i + 1]);
            DoubleUnaryOperator density = b -> Math.exp(count * b - rate * Math.exp(b));
            exact += FittedResponse.average(b -> b * density.applyAsDouble(b), 0, variance)
                    / FittedResponse.average(density, 0, variance)
                    / 300;
        }
        double drawn = IntStream.range(0, 40)
                .mapToDouble(seed ->
                        mean(ENGINE.drawEffects(model, fit, Seeds.mix(1, seed)).get(0)))
                .average()
                .orElseThrow();
        assertThat(drawn).isCloseTo(exact, within(0.012));
        assertThat(mean(fit.effects("g").values()) - exact).isGreaterThan(0.03);
    }

    private static double mean(Matrix effects) {
        return Stream.of(effects.toArray())
                .mapToDouble(level -> level[0])
                .average()
                .orElseThrow();
    }
}
