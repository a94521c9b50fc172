package org.polymix.approximation.expectationpropagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MarginalRuleTest {
    private static final MarginalRule HERMITE = MarginalRule.hermite(new double[] {1}, new double[] {0.1});

    @Test
    void aRuleThatAWideStartLeftIsTrimmedAndStaysAccurate() {
        MarginalRule wide = HERMITE.reaching(30);
        MarginalRule trimmed = wide.trimmed(4);
        assertThat(trimmed.size()).isLessThan(wide.size() / 5);
        double sum = IntStream.range(0, trimmed.size())
                .mapToDouble(k -> Math.exp(trimmed.logWeight(k)) * chance(trimmed.node(k)))
                .sum();
        double grid = IntStream.rangeClosed(-10_000, 10_000)
                .mapToDouble(k -> k / 1000.0)
                .map(z -> Math.exp(-z * z / 2) * chance(z) / 1000 / Math.sqrt(2 * Math.PI))
                .sum();
        assertThat(sum).isCloseTo(grid, within(1e-10));
    }

    @Test
    void smallChangesKeepTheRule() {
        MarginalRule rule = HERMITE.reaching(10);
        assertThat(rule.trimmed(6)).isSameAs(rule);
        assertThat(HERMITE.trimmed(0)).isSameAs(HERMITE);
        MarginalRule least = rule.trimmed(0);
        assertThat(least.trimmed(0).reaching(4)).isSameAs(least);
    }

    private static double chance(double z) {
        return 1 / (1 + Math.exp(1 - 4 * z));
    }
}
