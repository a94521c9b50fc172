package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Iteration;
import org.polymix.api.fit.SolverKind;
import org.polymix.api.model.Model;
import org.polymix.tables.Table;

class SolverTest {
    private final Model model = Samples.league(25, 400, 0);

    @ParameterizedTest
    @ValueSource(strings = {"laplace-em", "fe"})
    void plainEmReachesTheSameSolutionInMoreSteps(String method) {
        Fit fast = Fits.converged(model, method);
        Fit plain = Fits.converged(model, Fits.by(method).withSolver(SolverKind.EM));
        assertThat(Fits.values(plain.estimates())).containsExactly(Fits.values(fast.estimates()), within(1e-4));
        assertThat(plain.trace())
                .hasSizeGreaterThan(fast.trace().size())
                .extracting(Iteration::step)
                .containsOnly("start", "EM");
    }

    @Test
    void identicalGroupsGiveAZeroVarianceAsAResult() {
        double[] y = IntStream.range(0, 60).mapToDouble(i -> i % 6).toArray();
        String[] g = IntStream.range(0, 60).mapToObj(i -> "g" + i / 6).toArray(String[]::new);
        Fit fit = Fits.converged(
                Fits.model(Table.builder("t").numbers("y", y).text("g", g).build(), "y ~ (1 | g)", "poisson"),
                "laplace");
        assertThat(fit.singular()).isTrue();
        assertThat(fit.random("g").covariance().get(0, 0)).isZero();
        assertThat(fit.fixed().get(0).value()).isCloseTo(Math.log(2.5), within(1e-5));
        assertThat(fit.warnings()).singleElement().asString().contains("Singular", "'g'");
    }

    @Test
    void aFitThatRunsOutOfStepsSaysSoAndNamesATerm() {
        Fit fit = Fits.ENGINE.fit(model, Fits.by("laplace").withMaxIterations(1));
        assertThat(fit.converged()).isFalse();
        assertThat(fit.warnings().get(0)).contains("did not converge", "Furthest");
    }

    @Test
    void aStartAtTheSolutionNeedsHardlyAStep() {
        Fit first = Fits.converged(model, "fe");
        Fit again = Fits.converged(model, Fits.by("fe").withStart(first));
        assertThat(again.trace()).hasSizeLessThan(3);
        assertThat(again.logLik()).isCloseTo(first.logLik(), within(1e-5));
    }

    @Test
    void anUnknownMethodIsRefusedWithThoseThatArePresent() {
        assertThatThrownBy(() -> Fits.ENGINE.fit(model, Fits.by("laplce")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("Did you mean 'laplace'");
    }
}
