package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Matrix;
import org.polymix.tables.Table;

class GradientTest {
    @Test
    void isThatOfTheInverseLink() {
        SavedFit saved = Examples.saved(Examples.CBPP, Examples.HERDS, "logit");
        Table rows = Table.builder("new").numbers("period", 3, Double.NaN).build();
        Predictions predictions = Predictions.of(
                Examples.ENGINE, saved, rows, PredictOptions.defaults().withEffects(PredictOptions.Treatment.NONE));
        double chance = predictions.values()[0];
        double slope = chance * (1 - chance);
        Matrix gradient = predictions.gradient();
        assertThat(gradient.toArray()[0]).containsExactly(new double[] {slope, 0, slope, 0, 0}, within(1e-8));
        assertThat(gradient.get(1, 0)).isNaN();
    }
}
