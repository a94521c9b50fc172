package org.polymix.engine.solve;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TimeEstimateTest {
    @Test
    void onlyALongFitIsForecastAndOnlyOnce() {
        assertThat(TimeEstimate.after(2, 1, 9)).isEmpty();
        assertThat(TimeEstimate.after(2, 5, 8)).hasValue("This fit will take about 40 more seconds.");
        assertThat(TimeEstimate.after(2, 30, 8)).hasValue("This fit will take about 4 more minutes.");
        assertThat(TimeEstimate.after(3, 30, 8)).isEmpty();
    }
}
