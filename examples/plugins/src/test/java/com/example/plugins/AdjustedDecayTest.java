package com.example.plugins;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Adjustment;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Components;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Residual;
import org.polymix.api.model.Response;
import org.polymix.engine.Polymix;

/** At equal steps decay is ar1 in other parameters, which Kenward and Roger's linear form does not depend on. */
class AdjustedDecayTest {
    private static final int ROWS = 48;

    @Test
    void aDropInStructureGetsKenwardAndRogersErrors() {
        double[] added = added("ar1");
        assertTrue(added[1] > 1e-3);
        assertArrayEquals(added, added("decay"), 1e-5);
    }

    /** Returns the share that the adjustment adds to each variance. */
    private static double[] added(String structure) {
        Random random = new Random(3);
        double[] y = new double[ROWS];
        for (int i = 0; i < ROWS; i++) {
            y[i] = random.nextGaussian() + (i % 4 == 0 ? 0 : 0.7 * y[i - 1]);
        }
        Response response = Response.builder(Observations.of("y", y), "normal")
                .intercept()
                .fixed("x", random.doubles(ROWS).toArray())
                .residual(Residual.of(
                        structure,
                        Components.of("0", "1", "2", "3").at(0, 1, 2, 3),
                        IntStream.range(0, ROWS).map(i -> i % 4).toArray(),
                        IntStream.range(0, ROWS).map(i -> i / 4).toArray()))
                .build();
        Fit fit = Polymix.engine()
                .fit(
                        Model.builder().response(response).build(),
                        FitOptions.defaults().withAdjustment(Adjustment.Kind.KENWARD_ROGER));
        Matrix before = fit.adjustment().orElseThrow().modelCovariance();
        return IntStream.range(0, 2)
                .mapToDouble(j -> fit.estimateCovariance().get(j, j) / before.get(j, j) - 1)
                .toArray();
    }
}
