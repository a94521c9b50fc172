package org.polymix.engine.solve;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ForecastTest {
    @Test
    void onlyALongFitIsForecastAndOnlyOnce() {
        assertThat(Forecast.after(2, 1, 9)).isEmpty();
        assertThat(Forecast.after(2, 5, 8)).hasValue("This fit will take about 40 more seconds.");
        assertThat(Forecast.after(2, 30, 8)).hasValue("This fit will take about 4 more minutes.");
        assertThat(Forecast.after(3, 30, 8)).isEmpty();
    }
}
