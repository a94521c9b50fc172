package org.polymix.api.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.polymix.api.spi.Workspace;

/** One Poisson count with η = log 50 + u, whose mode is u = 0, against its posterior on a fine grid. */
class ExpansionTest {
    private static final double COUNT = 50;
    private static final double V = 1 / (COUNT + 1);

    private final Expansion expansion = new Expansion((Workspace)
            Proxy.newProxyInstance(Workspace.class.getClassLoader(), new Class<?>[] {Workspace.class}, answers()));

    private static InvocationHandler answers() {
        return (self, method, arguments) -> switch (method.getName()) {
            case "derivative" -> new double[] {(int) arguments[0] == 1 ? 0 : -COUNT};
            case "rowVariances" -> new double[] {V};
            case "solve" -> new double[] {V * ((double[]) arguments[0])[0]};
            case "toLatent", "toRows" -> arguments[0];
            default -> self;
        };
    }

    private static double integral(DoubleUnaryOperator g) {
        return IntStream.range(-300, 300)
                .mapToDouble(k -> k / 100.0)
                .map(u -> g.applyAsDouble(u) * Math.exp(COUNT * (u - Math.expm1(u)) - u * u / 2))
                .sum();
    }

    private static double expected(DoubleUnaryOperator g) {
        return integral(g) / integral(u -> 1);
    }

    /** What is left of each correction is of the order 1 / count. */
    @Test
    void theCorrectionsLeadFromTheModeToThePosteriorsMoments() {
        double mean = expected(u -> u);
        assertThat(expansion.shift()[0]).isCloseTo(mean, withinPercentage(1));
        assertThat(expansion.rowScore()[0]).isCloseTo(expected(u -> -COUNT * Math.expm1(u)), withinPercentage(1));
        double k = expansion.rowCurvature()[0] + Math.pow(expansion.thirdDerivatives()[0] * V, 2);
        assertThat(V * k * V / 2).isCloseTo(expected(u -> u * u) - mean * mean - V, withinPercentage(2));
    }
}
