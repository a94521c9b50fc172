package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.LikelihoodEstimate;
import org.polymix.api.model.Model;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

class ImportanceTest {
    @Test
    void samplingFindsWhatQuadratureDoesInAJointModel() {
        Table table = Samples.grouped(5, "logit", 96);
        Model model = Design.of(
                        ResponseSpec.of(table, "y ~ x + (1 | id | g)").family("logit"),
                        ResponseSpec.of(table, "I(x + top) ~ (1 | id | g)"))
                .model();
        Fit exact = Fits.converged(model, Fits.byQuadrature(21));
        LikelihoodEstimate sampled = Fits.ENGINE.likelihood(model, exact, 20_000, 1);
        assertThat(sampled.isReliable()).isTrue();
        assertThat(sampled.standardError()).isBetween(1e-4, 0.03);
        assertThat(sampled.value()).isCloseTo(exact.logLik(), within(3.5 * sampled.standardError()));
    }

    @Test
    void itsErrorIsTheSpreadOverSeeds() {
        Model model = Fits.model(Samples.grouped(5, "probit", 96), "y ~ x + (1 | g) + (1 | b)", "probit");
        Fit fit = Fits.converged(model, "pql");
        List<LikelihoodEstimate> runs = IntStream.range(0, 60)
                .mapToObj(seed -> Fits.ENGINE.likelihood(model, fit, 300, seed))
                .toList();
        double mean =
                runs.stream().mapToDouble(LikelihoodEstimate::value).average().orElseThrow();
        assertThat(Math.sqrt(runs.stream()
                                .mapToDouble(run -> Math.pow(run.value() - mean, 2))
                                .sum()
                        / 59))
                .isCloseTo(
                        runs.stream()
                                .mapToDouble(LikelihoodEstimate::standardError)
                                .average()
                                .orElseThrow(),
                        withinPercentage(30));
        assertThat(Fits.ENGINE.likelihood(model, fit, 50, 1).isReliable()).isFalse();
    }
}
