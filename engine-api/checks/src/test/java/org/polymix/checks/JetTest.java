package org.polymix.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.polymix.api.spi.Jet;

class JetTest {
    private static Jet variable(double x) {
        return Jet.of(new double[] {x, 1}, new double[] {1});
    }

    private static void holds(UnaryOperator<Jet> function, double x, double value) {
        Jet jet = function.apply(variable(x));
        assertEquals(value, jet.value(), 1e-13 * Math.abs(value));
        for (int k = 0; k < 4; k++) {
            int lower = k;
            Slopes.require(
                    "d" + k,
                    jet.derivative(k + 1),
                    t -> function.apply(variable(t)).derivative(lower),
                    x,
                    1);
        }
        for (int k = 0; k < 3; k++) {
            assertEquals(jet.derivative(k + 1), jet.parameterDerivative(k), 1e-12);
        }
    }

    @Test
    void functionsMatchTheirFormulasAndDifferences() {
        for (double x : new double[] {-30, -2, -0.4}) {
            holds(Jet::logistic, x, 1 / (1 + Math.exp(-x)));
            holds(Jet::logistic, -x, 1 / (1 + Math.exp(x)));
            holds(Jet::log1mExp, x, Math.log1p(-Math.exp(x)));
            holds(t -> t.logSumExp(t.square()), x, x * x + Math.log1p(Math.exp(x - x * x)));
            holds(t -> t.square().pow(t), x, Math.pow(x * x, x));
        }
    }

    @Test
    void tailsKeepTheirDigits() {
        holds(Jet::logNormalCdf, -40, -804.6084420137538);
        holds(Jet::logNormalCdf, 0, -Math.log(2));
        holds(Jet::logNormalCdf, 10, -7.619853024160527e-24);
        assertEquals(Math.log(1e-20), Jet.of(-1e-20).log1mExp().value(), 1e-13);
        assertEquals(
                1, variable(900).logSumExp(Jet.of(Double.NEGATIVE_INFINITY)).derivative(1));
    }
}
