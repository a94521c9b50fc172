package org.polymix.approximation.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NormalRuleTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, NormalRule.MOST_POINTS})
    void givesTheNormalMomentsUpToTwiceItsPoints(int points) {
        NormalRule rule = new NormalRule(points);
        double moment = 1;
        for (int power = 0; power < Math.min(2 * points, 40); power += 2) {
            double sum = 0;
            for (int k = 0; k < rule.size(); k++) {
                sum += Math.exp(rule.logWeight(k)) * Math.pow(rule.node(k), power);
            }
            assertThat(sum).isCloseTo(moment, withinPercentage(1e-9));
            moment *= power + 1;
        }
    }
}
