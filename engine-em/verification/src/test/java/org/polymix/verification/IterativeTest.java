package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.model.Model;
import org.polymix.api.model.SparseMatrix;
import org.polymix.tables.Table;

/** Iterative algebra against the direct one. */
class IterativeTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "y ~ x + (x | a) + (1 | b); normal; ecme",
                "y ~ x + (1 | a) + (x | b); normal; laplace",
                "y ~ x + (1 | mm(a, b)); normal; ecme",
                "y ~ x + (1 | a) + (1 | b) + (1 | a:b); normal; ecme",
                "y ~ x + (1 | a) + (1 | b); logit; laplace",
                "y ~ x + (1 | a) + (1 | b); poisson; laplace-em",
                "y ~ x + (1 | a) + (1 | b); ordinal; fe-mean",
                "y ~ x + (x || a) + (1 | b); poisson; pql",
                "y ~ x + (1 | a) + (1 | b); probit; 2pl",
                "y ~ x + (x | a) + (x | b); negative-binomial; laplace"
            })
    void theEstimatesAreWithinATwentiethOfAStandardError(String formula, String family, String method) {
        Model model = Fits.model(Samples.crossed(7, 2400, 120, family, Samples.parameters(family)), formula, family);
        Fit direct = Fits.converged(model, Fits.by(method).withAlgebra(Algebra.DIRECT));
        Fit fit = Fits.converged(model, Fits.by(method).withAlgebra(Algebra.ITERATIVE));
        assertThat(fit.algebra()).isEqualTo(Algebra.ITERATIVE);
        assertThat(fit.logLikError()).isBetween(1e-5, 0.2);
        assertThat(fit.logLik()).isCloseTo(direct.logLik(), within(4 * fit.logLikError() + 0.03));
        for (int j = 0; j < direct.estimates().size(); j++) {
            Estimate expected = direct.estimates().get(j);
            Estimate actual = fit.estimates().get(j);
            double error = Double.isNaN(expected.standardError()) ? 1e-3 : expected.standardError();
            assertThat(actual.value()).as(expected.name()).isCloseTo(expected.value(), within(0.05 * error));
            if (!direct.singular()) {
                assertThat(actual.standardError()).isCloseTo(error, withinPercentage(5));
            }
        }
        assertThat(Fits.stacked(fit, Effects::values))
                .containsExactly(Fits.stacked(direct, Effects::values), within(0.01));
        assertThat(Fits.stacked(fit, Effects::standardErrors))
                .containsExactly(Fits.stacked(direct, Effects::standardErrors), within(0.03));
    }

    @Test
    void theErrorsOfPredictionsAgreeAndTheThreadsChangeNothing() {
        Model model = Fits.model(Samples.crossed(7, 2400, 120, "normal", 1), "y ~ x + (x | a) + (1 | b)", "normal");
        FitOptions options = FitOptions.defaults().withAlgebra(Algebra.ITERATIVE);
        Fit fit = Fits.converged(model, options.withThreads(1));
        Fits.assertSame(Fits.converged(model, options.withThreads(3)), fit, 1e-12);
        SparseMatrix none = SparseMatrix.indicators(fit.estimates().size(), new int[] {0});
        SparseMatrix effects = SparseMatrix.builder(360)
                .add(0, 1)
                .add(1, 2)
                .add(300, 1)
                .endRow()
                .build();
        assertThat(Fits.ENGINE.errorVariances(fit, none, effects)[0])
                .isCloseTo(Fits.ENGINE.errorVariances(Fits.ENGINE.fit(model), none, effects)[0], withinPercentage(10));
    }

    @Test
    void effectsThatTheRowsPinDownKeepTheirErrors() {
        Table table = Samples.crossed(7, 2400, 120, "normal", 1e-6);
        Model model = Fits.model(table, "y ~ x + (x | a) + (1 | b)", "normal");
        double[] direct = Fits.stacked(Fits.ENGINE.fit(model), Effects::conditionalDeviations);
        double[] found = Fits.stacked(
                Fits.ENGINE.fit(model, FitOptions.defaults().withAlgebra(Algebra.ITERATIVE)),
                Effects::conditionalDeviations);
        IntStream.range(0, direct.length).forEach(k -> assertThat(found[k]).isCloseTo(direct[k], withinPercentage(5)));
    }

    @Test
    void autoIteratesOnlyWhereTheFactorWouldBeSlow() {
        Function<Table, Algebra> chosen = table -> Fits.converged(
                        Fits.model(table, "y ~ x + (1 | a) + (1 | b)", "normal"),
                        FitOptions.defaults().withStandardErrors(false))
                .algebra();
        assertThat(chosen.apply(Samples.crossed(1, 2400, 120, "normal", 1))).isEqualTo(Algebra.DIRECT);
        assertThat(chosen.apply(Samples.crossed(1, 120_000, 10_000, "normal", 1)))
                .isEqualTo(Algebra.ITERATIVE);
    }

    @Test
    void aMethodThatNeedsExactVariancesDeclines() {
        Model model = Fits.model(Samples.crossed(7, 240, 12, "logit"), "y ~ x + (1 | a) + (1 | b)", "logit");
        assertThatThrownBy(() -> Fits.ENGINE.fit(model, Fits.by("ep").withAlgebra(Algebra.ITERATIVE)))
                .hasMessageContainingAll("exact variances", "laplace");
    }
}
