package org.polymix.family.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.testkit.FamilyContract;

class PoissonTest extends FamilyContract {
    @Override
    protected Family family() {
        return new Poisson();
    }

    /** By mpmath 1.3.0 with 700 digits. The plain formula is off by about 1e-8 and 1e-5 in the last two. */
    @ParameterizedTest
    @CsvSource({
        "0, 1.5, -4.4816890703380645",
        "1, -40, -40.0",
        "3, 0.5, -1.9404807399281832",
        "15, 2.5, -2.581765344544365",
        "16, 2.5, -2.854354066784146",
        "255, 5.5, -3.9040333826210385",
        "256, 5.5, -3.9492108271006012",
        "5000000, 15.425, -8.63805114870351",
        "3000000000, 21.8219, -12.547615939488942"
    })
    void theLogDensityKeepsItsDigits(double y, double eta, double expected) {
        double[][] out = new double[1][1];
        family().derivatives(Batch.of(1, new double[] {y}, new double[] {1}, new double[] {eta}), 0, out);
        // One ulp of η, which is all that a double can say, moves the log-density by this much.
        double conditioning = Math.abs(y - Math.exp(eta)) * Math.ulp(eta);
        assertThat(family().constant(y, 1) + out[0][0]).isCloseTo(expected, within(5e-13 + conditioning));
    }

    @ParameterizedTest
    @ValueSource(doubles = {6, 16, 30, 40})
    void drawsWithLargeMeansHaveTheRightMoments(double eta) {
        SplittableRandom random = new SplittableRandom(1);
        int draws = 20_000;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < draws; i++) {
            double z = (family().draw(eta, 1, new double[0], random) - Math.exp(eta)) / Math.exp(eta / 2);
            sum += z;
            squares += z * z;
        }
        assertThat(sum / draws).isCloseTo(0, within(4 / Math.sqrt(draws)));
        assertThat(squares / draws).isCloseTo(1, within(4 * Math.sqrt(2.0 / draws)));
    }
}
