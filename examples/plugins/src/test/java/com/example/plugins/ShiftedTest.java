package com.example.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Modifier;
import org.polymix.family.poisson.Poisson;
import org.polymix.testkit.ModifierContract;

class ShiftedTest extends ModifierContract {
    @Override
    protected Modifier modifier() {
        return new Shifted().withSettings(Map.of("minimum", "2"));
    }

    @Test
    void theExcessOverTheMinimumIsPoisson() {
        Family family = modifier().apply(new Poisson());
        double[][] out = new double[1][1];
        family.derivatives(Batch.of(1, new double[] {5}, new double[] {1}, new double[] {Math.log(4)}), 0, out);
        assertEquals(Math.exp(-4) * 64 / 6, Math.exp(out[0][0] + family.constant(5, 1)), 1e-14);
    }

    @Test
    void refusesWhatItCannotShift() {
        Family family = modifier().apply(new Poisson());
        assertThrows(InvalidInputException.class, () -> family.code(Observations.of("y", 3, 1)));
        assertThrows(InvalidInputException.class, () -> modifier().apply(new StudentT()));
        assertThrows(InvalidInputException.class, () -> new Shifted().withSettings(Map.of("minimum", "-1")));
    }
}
