package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Beta;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Model;
import org.polymix.api.model.Modifications;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.checks.FamilyChecks;
import org.polymix.engine.Polymix;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** Links and modifiers, against the family contract, textbook formulas and differences. */
class ModifiedFamiliesTest {
    private static final Engine ENGINE = Polymix.engine();

    /** Reads a family, then its link after a slash, then its modifiers. */
    private static Family family(String text) {
        List<String> words = List.of(text.split(" ", -1));
        String[] head = words.get(0).split("/", -1);
        Modifications changes = head.length > 1 ? Modifications.NONE.withLink(head[1]) : Modifications.NONE;
        for (String modifier : words.subList(1, words.size())) {
            changes = changes.withModifier(modifier);
        }
        return ENGINE.family(head[0], changes);
    }

    private static Batch row(double y, double size, int side, double eta, double... parameters) {
        Response response = Response.builder(Observations.of("y", y), "normal")
                .column("censored", new double[] {side})
                .build();
        return Batch.of(1, new double[] {y}, new double[] {size}, new double[] {eta}, parameters)
                .from(response, new int[1]);
    }

    private static double[] derivatives(Family family, Batch row) {
        double[][] out = new double[5][1];
        family.derivatives(row, 4, out);
        out[0][0] += family.constant(row.y(0), row.size(0));
        return Stream.of(out).mapToDouble(d -> d[0]).toArray();
    }

    /** Holds a row to its probability, and all its derivatives to differences. */
    private static void assertRow(String text, Batch row, double probability) {
        Family family = family(text);
        double[] at = derivatives(family, row);
        assertThat(at[0]).as(text).isCloseTo(Math.log(probability), within(1e-9));
        double h = 1e-5;
        double[] y = {row.y(0)};
        double[] up = derivatives(family, row.with(y, new double[] {row.eta(0) + h}));
        double[] down = derivatives(family, row.with(y, new double[] {row.eta(0) - h}));
        for (int k = 1; k <= 4; k++) {
            assertThat(at[k])
                    .as("%s, d%d", text, k)
                    .isCloseTo((up[k - 1] - down[k - 1]) / (2 * h), within(1e-6 * (1 + Math.abs(at[k]))));
        }
        double[][][] slopes = new double[row.parameters().length][3][1];
        family.parameterDerivatives(row, slopes);
        for (int j = 0; j < slopes.length; j++) {
            double[] moved = row.parameters();
            moved[j] += h;
            up = derivatives(family, row.withParameters(moved));
            moved[j] -= 2 * h;
            down = derivatives(family, row.withParameters(moved));
            for (int k = 0; k < 3; k++) {
                double slope = slopes[j][k][0];
                assertThat(slope)
                        .as("%s, d%d in parameter %d", text, k, j)
                        .isCloseTo((up[k] - down[k]) / (2 * h), within(1e-6 * (1 + Math.abs(slope))));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "poisson zero-inflated",
                "negative-binomial zero-inflated",
                "logit zero-inflated",
                "gamma zero-inflated",
                "normal zero-inflated",
                "beta zero-inflated",
                "beta-binomial zero-inflated",
                "beta/probit",
                "poisson truncated",
                "negative-binomial truncated",
                "negative-binomial truncated zero-inflated",
                "normal censored",
                "gamma censored",
                "poisson censored",
                "logit/probit",
                "probit/cauchit",
                "ordinal/cloglog",
                "ordinal-probit/logit"
            })
    void keepsTheFamilyContract(String text) {
        Family family = family(text);
        Observations y = FamilyChecks.typical(family);
        assertThat(FamilyChecks.of(family, y).stream()
                        .flatMap(check ->
                                check.fault().map(fault -> text + ": " + check.name() + ": " + fault).stream()))
                .isEmpty();
    }

    @Test
    void inflatesAndTruncatesAsTheTextbookDoes() {
        PoissonDistribution poisson = new PoissonDistribution(Math.exp(0.4));
        double none = poisson.probability(0);
        assertRow("poisson zero-inflated", row(0, 1, 0, 0.4, 0.3), 0.3 + 0.7 * none);
        assertRow("poisson zero-inflated", row(3, 1, 0, 0.4, 0.3), 0.7 * poisson.probability(3));
        assertRow("poisson truncated", row(3, 1, 0, 0.4), poisson.probability(3) / (1 - none));
        assertRow("poisson truncated zero-inflated", row(0, 1, 0, 0.4, 0.3), 0.3);
        assertRow("poisson truncated zero-inflated", row(2, 1, 0, 0.4, 0.3), 0.7 * poisson.probability(2) / (1 - none));
        assertRow("logit zero-inflated", row(0, 4, 0, 0, 0.3), 0.3 + 0.7 / 16);
        assertRow("gamma zero-inflated", row(0, 1, 0, 0.4, 2, 0.3), 0.3);
        assertRow("gamma zero-inflated", row(1.5, 1, 0, 0, 2, 0.3), 0.7 * new GammaDistribution(2, 0.5).density(1.5));
        assertRow("normal zero-inflated", row(0, 1, 0, 0.4, 2, 0.3), 0.3);
    }

    @ParameterizedTest
    @CsvSource({"1, -1", "1, 1", "2, -1", "2, 1", "6, -1", "6, 1"})
    void censorsAsTheTextbookDoes(int y, int side) {
        DoubleUnaryOperator tail = below -> side < 0 ? below : 1 - below;
        double mean = Math.exp(0.8);
        PoissonDistribution poisson = new PoissonDistribution(mean);
        double below = poisson.cumulativeProbability(y);
        double none = poisson.probability(0);
        assertRow("poisson censored", row(y, 1, side, 0.8), tail.applyAsDouble(below));
        assertRow("poisson/identity censored", row(y, 1, side, mean), tail.applyAsDouble(below));
        assertRow("poisson truncated censored", row(y, 1, side, 0.8), tail.applyAsDouble((below - none) / (1 - none)));
        assertRow("poisson censored zero-inflated", row(y, 1, side, 0.8, 0.3), tail.applyAsDouble(0.3 + 0.7 * below));
        assertRow("poisson zero-inflated censored", row(y, 1, side, 0.8, 0.3), tail.applyAsDouble(0.3 + 0.7 * below));
        assertRow(
                "normal censored",
                row(y, 1, side, 2, 1.5),
                tail.applyAsDouble(new NormalDistribution(2, 1.5).cumulativeProbability(y)));
        assertRow("exponential censored", row(y, 1, side, 0.8), tail.applyAsDouble(-Math.expm1(-y / mean)));
        assertRow(
                "logit censored",
                row(y, 9, side, 0),
                tail.applyAsDouble(new BinomialDistribution(9, 0.5).cumulativeProbability(y)));
        for (double shape : new double[] {0.4, 1, 3, 7.5}) {
            assertRow(
                    "gamma censored",
                    row(y, 1, side, 0.8, shape),
                    tail.applyAsDouble(new GammaDistribution(shape, mean / shape).cumulativeProbability(y)));
            assertRow(
                    "negative-binomial censored",
                    row(y, 1, side, 0.8, shape),
                    tail.applyAsDouble(Beta.regularizedBeta(shape / (shape + mean), shape, y + 1)));
        }
    }

    @Test
    void keepsTheDigitsOfFarTails() {
        assertRow("logit censored", row(59, 60, 1, 0), Math.pow(0.5, 60));
        assertRow("exponential censored", row(500, 1, 1, 0), Math.exp(-500));
        assertRow("poisson censored", row(0, 1, -1, Math.log(300)), Math.exp(-300));
        assertRow("poisson censored", row(0, 1, 1, -50), Math.exp(-50));
        assertRow("negative-binomial censored", row(400, 1, 1, 0, 1), Math.pow(0.5, 401));
        assertThat(derivatives(family("negative-binomial censored"), row(1, 1, -1, 0, 1e12))[0])
                .isCloseTo(Math.log(2) - 1, within(1e-9));
    }

    @Test
    void linksGiveTheirMeans() {
        assertRow("poisson/sqrt", row(3, 1, 0, 1.5), new PoissonDistribution(2.25).probability(3));
        assertRow("gamma/inverse", row(3, 1, 0, 0.5, 4), new GammaDistribution(4, 0.5).density(3));
        assertRow("normal/log", row(-1, 1, 0, 0.5, 2), new NormalDistribution(Math.exp(0.5), 2).density(-1));
        assertRow("normal/inverse", row(-1, 1, 0, -0.5, 2), new NormalDistribution(-2, 2).density(-1));
        assertRow("probit/log", row(1, 1, 0, -0.7), Math.exp(-0.7));
        assertRow("logit/identity", row(0, 2, 0, 0.3), 0.49);
        assertRow("logit/cauchit", row(1, 1, 0, 1), 0.75);
        assertRow("ordinal/cloglog", row(0, 1, 0, 0.3, -1, 1), -Math.expm1(-Math.exp(-1.3)));
    }

    @ParameterizedTest
    @CsvSource({
        "poisson/identity, -1",
        "poisson/sqrt, -1",
        "exponential/inverse, 0",
        "logit/log, 0.1",
        "logit/identity, 1.2"
    })
    void anImpossibleMeanHasNoDensity(String text, double eta) {
        Family family = family(text);
        assertThat(derivatives(family, row(1, 1, 0, eta))[0]).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(derivatives(family, row(1, 1, 0, family.start(1, 1, new double[0])))[0])
                .isFinite();
    }

    @ParameterizedTest
    @CsvSource({
        "gamma truncated, no probability",
        "logit truncated, unbounded counts",
        "ordinal zero-inflated, lowest category",
        "poisson/logit, sqrt",
        "ordinal/log, cloglog"
    })
    void refusesWithTheReason(String text, String reason) {
        assertThatThrownBy(() -> family(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void onlyAHurdleTakesZeros() {
        Observations y = Observations.of("y", 2, 0, 1);
        assertThatThrownBy(() -> family("poisson truncated").code(y)).hasMessageContaining("row 2");
        assertThat(family("poisson truncated zero-inflated").code(y).value(1)).isZero();
        assertThat(family("gamma zero-inflated").code(y).value(1)).isZero();
        assertThatThrownBy(() -> family("gamma zero-inflated").code(Observations.of("y", 0, -1)))
                .hasMessageContaining("row 2");
    }

    /** The first group has only zeros, and the others vary so much that its mean is drawn to zero. */
    @Test
    void aModeOnTheBoundaryOfALinkIsNamed() {
        Table counts = Table.builder("counts")
                .numbers("g", IntStream.range(0, 200).mapToDouble(i -> i / 4).toArray())
                .numbers(
                        "y",
                        IntStream.range(0, 200)
                                .mapToDouble(i -> i < 4 ? 0 : 1 + i / 4 % 2 * 4 + i % 2)
                                .toArray())
                .build();
        Model model = Design.of(
                        ResponseSpec.of(counts, "y ~ (1 | g)").family("poisson").link("identity"))
                .model();
        assertThatThrownBy(() -> Fits.ENGINE.fit(model, Fits.by("laplace")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("boundary of the identity link", "the mean of 'y'", "Leave out the link");
    }
}
