package org.polymix.approximation.laplace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Score;
import org.polymix.api.spi.Workspace;

/** What the two methods hand to the score, for one Poisson count with η = β + λu. */
class LaplaceScoreTest {
    private static final double Y = 3;
    private static final double BETA = 0.2;
    private static final double LAMBDA = 0.9;

    private final double u = mode(BETA, LAMBDA);
    private final double mean = Math.exp(BETA + LAMBDA * u);
    private final double v = 1 / (1 + LAMBDA * LAMBDA * mean);
    private final Map<String, Object[]> added = new HashMap<>();

    private static double mode(double beta, double lambda) {
        double at = 0;
        for (int step = 0; step < 50; step++) {
            double mu = Math.exp(beta + lambda * at);
            at += (lambda * (Y - mu) - at) / (1 + lambda * lambda * mu);
        }
        return at;
    }

    private static double laplace(double beta, double lambda) {
        double at = mode(beta, lambda);
        double eta = beta + lambda * at;
        return Y * eta - Math.exp(eta) - at * at / 2 - Math.log1p(lambda * lambda * Math.exp(eta)) / 2;
    }

    private static <T> T stub(Class<T> type, InvocationHandler answers) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, answers));
    }

    private static double first(Object vector) {
        return ((double[]) vector)[0];
    }

    private Object[] evaluate(Approximation approximation, String term) {
        Score score = stub(Score.class, (self, method, arguments) -> {
            added.put(method.getName(), arguments);
            return self;
        });
        approximation
                .equations(stub(Workspace.class, (self, method, arguments) -> switch (method.getName()) {
                    case "rows" -> 1;
                    case "predictor" -> new double[] {Math.log(mean)};
                    case "derivative" -> new double[] {(int) arguments[0] == 1 ? Y - mean : -mean};
                    case "rowVariances" -> new double[] {LAMBDA * v * LAMBDA};
                    case "solve" -> new double[] {v * first(arguments[0])};
                    case "toLatent", "toRows" -> new double[] {LAMBDA * first(arguments[0])};
                    case "logIntegral" -> laplace(BETA, LAMBDA);
                    default -> score;
                }))
                .evaluate();
        return Objects.requireNonNull(added.get(term));
    }

    @Test
    void laplaceGivesTheGradientOfTheLaplaceLikelihood() {
        Object[] given = evaluate(new Laplace(), "addLinearizedPosterior");
        double e1 = first(given[0]);
        assertThat(e1).isCloseTo((laplace(BETA + 1e-5, LAMBDA) - laplace(BETA - 1e-5, LAMBDA)) / 2e-5, within(1e-8));
        assertThat(e1 * u + (Y - mean) * first(given[1]) - mean * LAMBDA * v)
                .isCloseTo((laplace(BETA, LAMBDA + 1e-5) - laplace(BETA, LAMBDA - 1e-5)) / 2e-5, within(1e-8));
        assertThat(added).containsKey("maximizing");
    }

    @Test
    void laplaceEmStaysAtTheModeAndMaximisesNothing() {
        assertThat(evaluate(new LaplaceEm(), "addPosterior")).containsExactly(new double[] {Y - mean}, null);
        assertThat(added).doesNotContainKey("maximizing");
    }
}
