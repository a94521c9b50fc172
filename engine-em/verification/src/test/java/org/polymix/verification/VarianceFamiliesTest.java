package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.ServiceLoader;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Support;

/** Holds nbinom1, compois and tweedie to glmmTMB, and to themselves far from where their contracts look. */
class VarianceFamiliesTest {
    /** The values are those of glmmTMB 1.1.5's objective function. */
    @ParameterizedTest
    @CsvSource({
        "nbinom1, 0, 1, 2, -1.493168910404",
        "nbinom1, 3, 0.5, 0.7, -2.164848198657",
        "nbinom1, 32, 3, 4, -4.193843545777",
        "nbinom1, 33, -2, 0.05, -95.00548460572",
        "nbinom1, 5000, 8, 300, -9.883919080765",
        "compois, 0, -2, 0.3, -0.1431136922609",
        "compois, 3, 1, 0.2, -0.7957855291067",
        "compois, 9, 1, 4, -4.403423848701",
        "compois, 150, 5, 3, -3.974717359118",
        "compois, 5100, 8.5, 0.5, -11.73558056572",
        "compois, 20, 4, 100, -4.433449307413",
        "tweedie, 0, 1, 2 1.3, -1.43839479105",
        "tweedie, 2.5, 0.4, 1.2 1.5, -1.953384746671",
        "tweedie, 0.001, -1, 0.5 1.9, -1.063252420169",
        "tweedie, 7, 2, 1 1.05, -1.965774009537",
        "tweedie, 900, 6.7, 0.1 1.2, -15.71039969925",
        "tweedie, 1e-12, 0, 3 1.7, 13.73909079996"
    })
    void theDensityIsGlmmTmbs(String name, double y, double eta, String parameters, double expected) {
        assertThat(logDensity(family(name), y, eta, numbers(parameters))).isCloseTo(expected, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"nbinom1, 1e-22", "compois, 1"})
    void thePoissonLimitIsReached(String name, double phi) {
        for (double y : new double[] {0, 1, 20, 40, 300, 1900, 1e6, 1e9}) {
            double eta = Math.log(y + Math.sqrt(y) + 0.01);
            for (int k = 0; k <= 4; k++) {
                double expected = derivative(family("poisson"), k, y, eta);
                assertThat(derivative(family(name), k, y, eta, phi))
                        .as("d%d at %s", k, y)
                        .isCloseTo(expected, within(1e-8 * (1 + Math.abs(expected))));
            }
        }
    }

    @Test
    void theOtherLimitsAreReached() {
        for (double eta : new double[] {-3, 1, 4, 12}) {
            assertThat(logDensity(family("compois"), 7, eta, 1e14))
                    .isCloseTo(logDensity(family("nbinom2"), 7, eta, 1), within(1e-7));
            assertThat(logDensity(family("tweedie"), 0.1, eta, 1, 2 - 1e-10))
                    .isCloseTo(-eta - 0.1 * Math.exp(-eta), within(1e-7));
        }
        assertThat(logDensity(family("compois"), 3, Math.log(2.25), 1e-4)).isCloseTo(Math.log(0.25), within(1e-9));
        assertThat(logDensity(family("tweedie"), 1, 0, 1e-40, 1.5))
                .isCloseTo(-Math.log(2 * Math.PI * 1e-40) / 2, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "nbinom1, 40, 3.5, 1e-7",
        "nbinom1, 1e6, 13, 1e5",
        "nbinom1, 50, -300, 2",
        "nbinom1, 25, 1, 1e8",
        "compois, 4, 1.3, 0.02",
        "compois, 2, -30, 0.1",
        "compois, 130, 5, 3",
        "compois, 9000, 8, 5000",
        "compois, 3000, 8, 0.5",
        "compois, 8200, 9, 0.5",
        "compois, 23000, 10, 10",
        "compois, 1, 0, 1e6",
        "tweedie, 1e-200, -1, 2 1.6",
        "tweedie, 1e9, 20.5, 300 1.4",
        "tweedie, 3, 1, 1 1.01",
        "tweedie, 3, 1, 0.5 1.999",
        "tweedie, 50, 3.9, 1e-4 1.3",
        "tweedie, 0, 3, 1e4 1.2",
        "tweedie, 2, 0, 1e7 1.5"
    })
    void derivativesMatchDifferencesAtExtremes(String name, double y, double eta, String parameters) {
        Family family = family(name);
        double[] values = numbers(parameters);
        for (int k = 0; k < 4; k++) {
            int order = k;
            assertSlope(derivative(family, k + 1, y, eta, values), h -> derivative(family, order, y, eta + h, values));
        }
        double[][][] slopes = new double[values.length][3][1];
        family.parameterDerivatives(row(y, eta, values), slopes);
        for (int n = 0; n < 3 * values.length; n++) {
            int j = n / 3;
            int order = n % 3;
            double scale = j == 0 ? values[0] : (values[1] - 1) * (2 - values[1]);
            assertSlope(slopes[j][order][0] * scale, h -> {
                double[] moved = values.clone();
                moved[j] += h * scale;
                return derivative(family, order, y, eta, moved);
            });
        }
    }

    /** Each way of summing the masses is here, and the expansion for large means. */
    @ParameterizedTest
    @CsvSource({"0.9, 0.01", "3, 0.05", "0.3, 50", "30, 20", "400, 30", "3000, 0.5", "4100, 0.5", "21000, 10"})
    void compoisHasTheMeanThatItIsGiven(double mu, double phi) {
        Family family = family("compois");
        double deviation = Math.sqrt(family.variance(Math.log(mu), 1, new double[] {phi}));
        double[] moments = new double[3];
        for (double y = Math.max(0, Math.floor(mu - 10 * deviation - 2)); y < mu + 45 * deviation + 2; y++) {
            double mass = Math.exp(logDensity(family, y, Math.log(mu), phi));
            for (int k = 0; k < moments.length; k++) {
                moments[k] += mass * Math.pow((y - mu) / deviation, k);
            }
        }
        assertThat(moments).containsExactly(new double[] {1, 0, 1}, within(1e-9));
    }

    /** The step in a tail is a count's mass, and its slope an amount's density, also where both are tiny. */
    @ParameterizedTest
    @CsvSource({
        "nbinom1, true, 200, 0, 1",
        "nbinom1, false, 3, 6, 2",
        "compois, true, 30, 1, 0.5",
        "compois, false, 2, 5, 3",
        "tweedie, true, 200, 0, 1 1.4",
        "tweedie, false, 0.5, 6, 0.3 1.4",
        "tweedie, true, 1.1, 0, 0.002 1.5"
    })
    void farTailsMatchTheDensity(String name, boolean upper, double y, double eta, String parameters) {
        Family family = family(name);
        Jet[] jets = Arrays.stream(numbers(parameters)).mapToObj(Jet::of).toArray(Jet[]::new);
        DoubleUnaryOperator tail = at -> Math.exp(family.tails()
                .orElseThrow()
                .log(upper, at, 1, Jet.of(eta), jets)
                .value());
        double step = family.support() == Support.COUNTS ? 1 : 1e-7 * y;
        assertThat(Math.log(Math.abs(tail.applyAsDouble(y) - tail.applyAsDouble(y - step)) / step))
                .isCloseTo(logDensity(family, y, eta, numbers(parameters)), within(1e-4));
    }

    @Test
    void whatTweedieRemembersChangesNoNumber() {
        Family used = family("tweedie");
        for (int i = 0; i < 200; i++) {
            double[] parameters = {1 + i / 4 % 2, 1.3 + i / 8 % 3 * 0.1};
            assertThat(logDensity(used, i % 2 + 0.5, 0.01 * i, parameters))
                    .isEqualTo(logDensity(family("tweedie"), i % 2 + 0.5, 0.01 * i, parameters));
        }
    }

    @ParameterizedTest
    @CsvSource({"tweedie, -0.5, is below zero", "nbinom1, 0.5, is not a count", "compois, -1, is not a count"})
    void aResponseOutsideTheSupportIsRefused(String name, double y, String message) {
        assertThatThrownBy(() -> family(name).code(Observations.of("y", 0, y, 2)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    private static void assertSlope(double claimed, DoubleUnaryOperator f) {
        double h = 2e-4;
        double slope =
                (8 * (f.applyAsDouble(h) - f.applyAsDouble(-h)) - f.applyAsDouble(2 * h) + f.applyAsDouble(-2 * h))
                        / (12 * h);
        assertThat(claimed)
                .isCloseTo(slope, within(1e-6 * Math.abs(slope) + 1e-8 * (1 + Math.abs(f.applyAsDouble(0)))));
    }

    private static Family family(String name) {
        return ServiceLoader.load(Family.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(family -> family.name().equals(name) || family.aliases().contains(name))
                .findFirst()
                .orElseThrow();
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    private static Batch row(double y, double eta, double[] parameters) {
        return Batch.of(1, new double[] {y}, new double[] {1}, new double[] {eta}, parameters);
    }

    private static double derivative(Family family, int order, double y, double eta, double... parameters) {
        double[][] out = new double[order + 1][1];
        family.derivatives(row(y, eta, parameters), order, out);
        return out[order][0];
    }

    private static double logDensity(Family family, double y, double eta, double... parameters) {
        return derivative(family, 0, y, eta, parameters) + family.constant(y, 1);
    }
}
