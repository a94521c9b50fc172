package org.polymix.approximation.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Score;
import org.polymix.api.spi.Workspace;

/** The forest of levels, and the sums over it against integrals on a fine grid. */
class NestedSumsTest {
    private static final double[] COUNTS = {0, 3};
    private static final double OUTER = 0.7;
    private static final double INNER = 0.5;

    /** Takes each factor's level in each row. */
    private static Nesting nesting(int[]... factors) {
        Model.Builder model = Model.builder();
        Response.Builder response = Response.builder(Observations.of("y", new double[factors[0].length]), "poisson");
        for (int f = 0; f < factors.length; f++) {
            List<String> levels = IntStream.of(factors[f])
                    .distinct()
                    .mapToObj(Integer::toString)
                    .toList();
            model.group(Group.of("g" + f, levels));
            response.effects("g" + f, SparseMatrix.indicators(levels.size(), factors[f]));
        }
        return new Nesting(
                model.response(response.build()).build(),
                group -> group.components().size());
    }

    @Test
    void nestedLevelsHangFromTheirParentsInWhateverOrderTheyAreGiven() {
        Nesting nesting = nesting(new int[] {0, 1, 2, 3}, new int[] {0, 0, 1, 1});
        assertThat(nesting.parent).containsExactly(4, 4, 5, 5, -1, -1);
        assertThat(nesting.dimension).isEqualTo(2);
    }

    @Test
    void crossedLevelsMakeADeepTree() {
        assertThat(nesting(new int[] {0, 0, 0, 1, 1, 1, 2, 2, 2}, new int[] {0, 1, 2, 0, 1, 2, 0, 1, 2}).dimension)
                .isEqualTo(4);
    }

    private static double normalMean(DoubleUnaryOperator g) {
        return IntStream.range(-90, 90)
                        .mapToDouble(k -> k / 10.0)
                        .map(u -> g.applyAsDouble(u) * Math.exp(-u * u / 2))
                        .sum()
                / 10
                / Math.sqrt(2 * Math.PI);
    }

    private static double givenOuter(double u) {
        return DoubleStream.of(COUNTS)
                .map(y -> normalMean(w -> Math.exp(derivative(0, y, OUTER * u + INNER * w))))
                .reduce(1, (a, b) -> a * b);
    }

    private static double derivative(int order, double y, double eta) {
        return (order == 0 ? y * eta : y) - Math.exp(eta);
    }

    /** With enough points the centre does not matter, so zero stands in for the mode. */
    @Test
    void twoCountsInOneOuterLevelHaveTheirExactLikelihoodAndMean() {
        InvocationHandler answers = (self, method, arguments) -> switch (method.getName()) {
            case "mode" -> new double[3];
            case "predictor" -> new double[2];
            case "derivative" -> new double[] {-1, -1};
            case "loadings" -> SparseMatrix.ofRows(new double[][] {{OUTER, INNER, 0}, {OUTER, 0, INNER}});
            case "derivativesAt" ->
                IntStream.range(0, 2)
                        .mapToObj(order -> IntStream.range(0, 2)
                                .mapToDouble(i -> derivative(order, COUNTS[i], ((double[]) arguments[0])[i]))
                                .toArray())
                        .toArray(double[][]::new);
            default -> self;
        };
        Object engine = Proxy.newProxyInstance(
                Workspace.class.getClassLoader(), new Class<?>[] {Workspace.class, Score.class}, answers);
        Workspace workspace = (Workspace) engine;
        LatentPaths paths = new LatentPaths(nesting(new int[] {0, 0}, new int[] {0, 1}), new int[] {0, 1, 2, 3});
        NestedSums sums = new NestedSums(
                workspace, paths, new ModeCoordinates(workspace, paths), new NormalRule(40), (Score) engine);
        double mass = normalMean(NestedSumsTest::givenOuter);
        assertThat(sums.logLik()).isCloseTo(Math.log(mass), within(1e-8));
        assertThat(sums.latentMeans[0]).isCloseTo(normalMean(u -> u * givenOuter(u)) / mass, within(1e-8));
    }
}
