package org.polymix.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class DigitsTest {
    @Test
    void aColumnSharesItsDecimals() {
        assertThat(Digits.column(251.405, -0.12346, 0, Double.NaN))
                .containsExactly("251.4050", "-0.1235", "0.0000", "NA");
    }

    @Test
    void extremeNumbersKeepTheirDigits() {
        assertThat(Digits.column(1.5, 2.5e-12, -3e15)).containsExactly("1.500", "2.500e-12", "-3.000e+15");
    }

    @Test
    void zeroHasNoSign() {
        assertThat(Digits.fixed(-1e-9, 3)).isEqualTo("0.000");
    }

    @Test
    void probabilitiesAreWrittenAsInR() {
        assertThat(DoubleStream.of(0.05, 7.16e-5, 0, Double.NaN).mapToObj(Digits::probability))
                .containsExactly("0.0500", "7.16e-05", "<2e-16", "NA");
    }
}
