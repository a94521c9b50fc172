package org.polymix.family.probit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.testkit.FamilyContract;

class ProbitTest extends FamilyContract {
    /** The relative error allowed in each derivative. Forming cumulants from moments costs a digit or two. */
    private static final double[] RELATIVE = {1e-15, 1e-15, 2e-15, 2e-14, 1e-13};

    @Override
    protected Family family() {
        return new Probit();
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/log-normal-cdf.csv")
    void allDerivativesKeepTheirDigitsInBothTails(double eta, double d0, double d1, double d2, double d3, double d4) {
        double[] expected = {d0, d1, d2, d3, d4};
        double[] success = derivatives(1, 1, eta);
        double[] failure = derivatives(0, 1, -eta);
        for (int k = 0; k < expected.length; k++) {
            assertThat(success[k]).as("d%d", k).isCloseTo(expected[k], within(RELATIVE[k] * Math.abs(expected[k])));
            assertThat(failure[k]).isEqualTo(k % 2 == 0 ? success[k] : -success[k]);
        }
    }

    /** By mpmath 1.3.0 with 700 digits. */
    @ParameterizedTest
    @CsvSource({
        "3, 7, 0.3, -1.7372936959514325",
        "1, 40, -2, -0.9918083433976717",
        "400, 1000, -0.25, -3.6630060445669175"
    })
    void trialsHaveTheBinomialDensity(double y, double trials, double eta, double expected) {
        assertThat(family().constant(y, trials) + derivatives(y, trials, eta)[0])
                .isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e150, -50, 50, 1e150})
    void nothingOverflows(double eta) {
        assertThat(Arrays.stream(derivatives(1, 2, eta))).allMatch(Double::isFinite);
        assertThat(family().mean(eta, new double[0])).isEqualTo(eta > 0 ? 1 : 0);
        assertThat(family().information(eta, 1, new double[0])).isZero();
    }

    @Test
    void theStartIsTheQuantileOfTheShrunkenProportion() {
        // qnorm(0.75) and qnorm(0.005) in R.
        assertThat(family().start(1, 1, new double[0])).isCloseTo(0.674489750196082, within(1e-12));
        assertThat(family().start(0, 99, new double[0])).isCloseTo(-2.5758293035489, within(1e-12));
    }

    @Test
    void onlySingleTrialsConvolveInClosedForm() {
        assertThat(family().convolve(row(1, 1, 0), new double[] {1}, new double[3][1]))
                .isTrue();
        assertThat(family().convolve(row(1, 2, 0), new double[] {1}, new double[3][1]))
                .isFalse();
    }

    private double[] derivatives(double y, double trials, double eta) {
        double[][] out = new double[5][1];
        family().derivatives(row(y, trials, eta), 4, out);
        return Arrays.stream(out).mapToDouble(values -> values[0]).toArray();
    }

    private static Batch row(double y, double trials, double eta) {
        return Batch.of(1, new double[] {y}, new double[] {trials}, new double[] {eta});
    }
}
