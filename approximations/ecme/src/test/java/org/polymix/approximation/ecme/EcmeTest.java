package org.polymix.approximation.ecme;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.fit.Criterion;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Score;
import org.polymix.api.spi.Task;
import org.polymix.api.spi.Workspace;

/** The engine does this method's arithmetic, so what is left to get wrong is the order of the steps. */
class EcmeTest {
    private final List<String> steps = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"ML, findJointMode logIntegral", "REML, findJointMode restrict logIntegral"})
    void profilesBetaOutAndRestrictsBeforeItReadsTheLikelihood(Criterion criterion, String expected) {
        InvocationHandler answers = (self, method, arguments) -> {
            steps.add(method.getName());
            return switch (method.getName()) {
                case "criterion" -> criterion;
                case "logIntegral" -> 0.0;
                default -> self;
            };
        };
        Class<?>[] roles = {Workspace.class, Task.class, Score.class};
        Equations equations = new Ecme()
                .equations((Workspace) Proxy.newProxyInstance(Workspace.class.getClassLoader(), roles, answers));
        equations.evaluate();
        assertThat(steps).containsSubsequence(expected.split(" ", -1)).endsWith("maximizing");
        assertThat(steps.contains("restrict")).isEqualTo(criterion == Criterion.REML);
        assertThat(equations.isLinear()).isTrue();
    }
}
