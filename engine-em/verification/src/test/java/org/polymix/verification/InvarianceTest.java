package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.tables.Table;

class InvarianceTest {
    @ParameterizedTest
    @ValueSource(strings = {"laplace-em", "laplace", "fe-mean", "fe"})
    void shufflingRowsAndLabelsChangesNothing(String method) {
        Fit first = Fits.converged(Samples.league(25, 400, 1), method);
        Fit second = Fits.converged(Samples.league(25, 400, 2), method);
        assertThat(second.logLik()).isCloseTo(first.logLik(), within(1e-7));
        assertThat(Fits.values(second.estimates())).containsExactly(Fits.values(first.estimates()), within(1e-7));
        assertThat(Fits.errors(second.estimates())).containsExactly(Fits.errors(first.estimates()), within(1e-5));
        assertThat(sortedEffects(second)).containsExactly(sortedEffects(first), within(1e-7));
    }

    private static double[] sortedEffects(Fit fit) {
        return DoubleStream.of(Fits.stacked(fit, Effects::values)).sorted().toArray();
    }

    @Test
    void theThreadCountChangesNothingBeyondRounding() {
        Model model = Samples.league(60, 3000, 1);
        Fit one = Fits.converged(model, Fits.by("fe").withThreads(1));
        Fit three = Fits.converged(model, Fits.by("fe").withThreads(3));
        assertThat(Fits.values(three.estimates())).containsExactly(Fits.values(one.estimates()), within(1e-9));
    }

    @Test
    void aLinearChangeOfASlopeLeavesAnUnstructuredModelAsItWas() {
        Table table = Samples.crossed(3, 400, 20, "poisson");
        Fit plain = Fits.converged(Fits.model(table, "y ~ x + (x | a)", "poisson"), "laplace");
        Fit moved = Fits.converged(
                Fits.model(table, "y ~ I(1e6 + 1000 * x) + (I(1e6 + 1000 * x) | a)", "poisson"), "laplace");
        assertThat(moved.logLik()).isCloseTo(plain.logLik(), within(1e-6));
        assertThat(1e6 * moved.random("a").covariance().get(1, 1))
                .isCloseTo(plain.random("a").covariance().get(1, 1), withinPercentage(0.01));
    }

    @Test
    void arraysGiveTheFitOfTheFormula() {
        Random random = new Random(4);
        int[] level = IntStream.range(0, 120).map(i -> i % 10).toArray();
        double[] y = IntStream.of(level).mapToDouble(g -> g + random.nextInt(4)).toArray();
        List<String> labels = IntStream.range(0, 10).mapToObj(g -> "g" + g).toList();
        Model built = Model.builder()
                .group(Group.of("g", labels))
                .response(Response.builder(Observations.of("y", y), "poisson")
                        .intercept()
                        .effects("g", SparseMatrix.indicators(10, level))
                        .build())
                .build();
        Table table = Table.builder("t")
                .numbers("y", y)
                .text("g", IntStream.of(level).mapToObj(labels::get).toArray(String[]::new))
                .build();
        assertThat(Fits.values(Fits.ENGINE.fit(built).estimates()))
                .containsExactly(
                        Fits.values(Fits.ENGINE
                                .fit(Fits.model(table, "y ~ (1 | g)", "poisson"))
                                .estimates()),
                        within(1e-10));
    }
}
