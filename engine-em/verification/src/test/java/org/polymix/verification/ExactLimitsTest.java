package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.FitCancelledException;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.Iteration;
import org.polymix.api.fit.ProgressListener;
import org.polymix.api.model.Model;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Solution;
import org.polymix.api.spi.Solver;
import org.polymix.api.spi.Workspace;
import org.polymix.tables.Table;

/** The method exact with its settings, without its usual start, and on data at the limits of a model. */
class ExactLimitsTest {
    private static final Model PAIRS = Drawn.pairs(80);

    /** The method exact, with a solver for which ep is absent or stops short. */
    public static class WithoutEp implements Approximation {
        private final Approximation exact = Fits.ENGINE.plugin(Approximation.class, "exact");

        @Override
        public String name() {
            return "without-ep";
        }

        @Override
        public String description() {
            return "exact without ep";
        }

        @Override
        public Set<String> settings() {
            return Set.of("ep");
        }

        @Override
        public Equations equations(Workspace workspace) {
            return exact.equations(workspace);
        }

        @Override
        public Solution estimate(Workspace workspace, Solver solver) {
            InvocationHandler handler = (self, method, arguments) -> {
                if (!method.getName().equals("solutionOf") || !arguments[0].equals("ep")) {
                    return method.invoke(solver, arguments);
                }
                return solver.solutionOf("ep")
                        .filter(found -> workspace.task().settings().containsValue("fails"))
                        .map(found -> solver.adopt(found.equations(), new double[] {2, 1}));
            };
            return exact.estimate(workspace, (Solver)
                    Proxy.newProxyInstance(Solver.class.getClassLoader(), new Class<?>[] {Solver.class}, handler));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"absent", "fails"})
    void laplacesDistributionServesWithoutEp(String how, @TempDir Path folder) throws IOException {
        Fit fit = DropIn.engine(folder, Approximation.class, WithoutEp.class)
                .fit(PAIRS, Fits.by("without-ep").withSetting("ep", how));
        assertThat(fit.converged()).isTrue();
        assertThat(fit.notes()).anyMatch(note -> note.contains("normal distribution of laplace"));
        Drawn.assertAgrees(fit, Fits.converged(PAIRS, Fits.byQuadrature(41)));
    }

    private static List<Object> numbers(Fit fit) {
        return List.of(
                fit.logLik(),
                fit.logLikError(),
                fit.monteCarloErrors(),
                Arrays.toString(Fits.values(fit.estimates())),
                Arrays.toString(Fits.errors(fit.estimates())),
                Arrays.toString(Fits.stacked(fit, Effects::values)),
                Arrays.toString(Fits.stacked(fit, Effects::standardErrors)));
    }

    @Test
    void theSeedDecidesTheResultAndTheThreadsDoNot() {
        Model model = Samples.league(12, 80, 1);
        List<Object> first = numbers(Fits.converged(model, Fits.by("exact").withThreads(1)));
        assertThat(numbers(Fits.converged(model, Drawn.seeded(1).withThreads(2))))
                .isEqualTo(first);
        assertThat(numbers(Fits.converged(model, Drawn.seeded(1).withThreads(3))))
                .isEqualTo(first);
        assertThat(numbers(Fits.converged(model, Drawn.seeded(2)))).doesNotContainAnyElementsOf(first);
    }

    @ParameterizedTest
    @ValueSource(ints = {128, 1000})
    void aBudgetThatRunsOutIsAWarning(int draws) {
        Fit fit = Fits.converged(PAIRS, Fits.by("exact").withSetting("draws", Integer.toString(draws)));
        assertThat(fit.warnings()).anyMatch(text -> text.contains("budget ran out"));
        assertThat(fit.diagnostics().get("draws")).isBetween(draws - 31.0, draws + 31.0);
    }

    /** The rows of two groups form two clusters each, and heavy tails let the group's effect sit at either. */
    @ParameterizedTest
    @CsvSource({"0.8, one independent draw", "1.2, separate peaks", "3, separate peaks", "5, separate peaks"})
    void poorMixingIsAWarning(double gap, String cause) {
        Random random = new Random(1);
        List<double[]> rows = new ArrayList<>();
        for (int g = 0; g < 16; g++) {
            double effect = 3 * random.nextGaussian();
            for (int i = 0; i < 12; i++) {
                double centre = g < 2 ? (i % 2 == 0 ? gap : -gap) : effect;
                rows.add(new double[] {g, centre + 0.2 * random.nextGaussian()});
            }
        }
        Model model = Fits.model(Drawn.table(rows, "g", "y"), "y ~ 1 + (1 | g)", "student");
        Fit fit = Fits.ENGINE.fit(model, Fits.by("exact").withSetting("draws", "8000"));

        assertThat(fit.warnings()).anyMatch(text -> text.contains("mix poorly") && text.contains(cause));
    }

    @ParameterizedTest
    @CsvSource({
        "draws, 10, must number from",
        "draws, -5, must number from",
        "draws, 3000000000, must number from",
        "draws, many, whole number",
        "seed, 1.5, whole number",
        "points, 5, points"
    })
    void badSettingsAreRefused(String name, String value, String cause) {
        assertThatThrownBy(() -> Fits.ENGINE.fit(PAIRS, Fits.by("exact").withSetting(name, value)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void remlAndIterativeAlgebraAreRefused() {
        for (FitOptions options : List.of(
                Fits.by("exact").withCriterion(Criterion.REML), Fits.by("exact").withAlgebra(Algebra.ITERATIVE))) {
            assertThatThrownBy(() -> Fits.ENGINE.fit(PAIRS, options))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("exact");
        }
    }

    @ParameterizedTest
    @CsvSource({"Draws, true", "Draws, false", "Standard errors, true", "Standard errors, false", "Log-likelihood, true"
    })
    void everyStageCanBeCancelled(String stage, boolean byInterrupt) {
        AtomicInteger calls = new AtomicInteger();
        ProgressListener listener = new ProgressListener() {
            @Override
            public void iteration(Iteration iteration) {}

            @Override
            public void progress(String task, int done, int total) {
                if (task.equals(stage) && calls.incrementAndGet() == 1) {
                    if (!byInterrupt) {
                        throw new FitCancelledException();
                    }
                    Thread.currentThread().interrupt();
                }
            }
        };
        try {
            assertThatThrownBy(() -> Fits.ENGINE.fit(PAIRS, Fits.by("exact").withListener(listener)))
                    .isInstanceOf(FitCancelledException.class);
        } finally {
            assertThat(Thread.interrupted()).isEqualTo(byInterrupt);
        }
        assertThat(calls).hasValue(1);
    }

    /** Each group has the same rows under both levels of h, whose variance is therefore zero. */
    @ParameterizedTest
    @ValueSource(strings = {"(1 | h)", "(1 | g/h)", "(h | g)"})
    void aSingularFitStaysSingular(String terms) {
        Random random = new Random(3);
        List<double[]> rows = new ArrayList<>();
        for (int g = 0; g < 50; g++) {
            double chance = 1 / (1 + Math.exp(-1.2 * random.nextGaussian()));
            for (int i = 0; i < 3; i++) {
                double y = random.nextDouble() < chance ? 1 : 0;
                rows.add(new double[] {g, -1, y});
                rows.add(new double[] {g, 1, y});
            }
        }
        Model model = Fits.model(Drawn.table(rows, "g", "h", "y"), "y ~ 1 + " + terms, "logit");
        Fit fit = Fits.converged(model, "exact");
        assertThat(fit.singular()).isTrue();
        assertSameLimit(fit, Fits.converged(model, Fits.byQuadrature(25)));
    }

    /** Compares the likelihoods, and the estimates that have errors. */
    private static void assertSameLimit(Fit fit, Fit truth) {
        assertThat(fit.logLik()).isCloseTo(truth.logLik(), within(Drawn.ERRORS * fit.logLikError() + 1e-3));
        assertThat(fit.warnings()).hasSameSizeAs(truth.warnings());
        for (int j = 0; j < truth.estimates().size(); j++) {
            Estimate expected = truth.estimates().get(j);
            Estimate found = fit.estimates().get(j);
            assertThat(Double.isNaN(found.standardError()))
                    .as(found.name())
                    .isEqualTo(Double.isNaN(expected.standardError()));
            if (!Double.isNaN(expected.standardError())) {
                double allowed = Drawn.ERRORS * fit.monteCarloErrors().get(j) + 0.002 * expected.standardError() + 1e-6;
                assertThat(found.value()).as(found.name()).isCloseTo(expected.value(), within(allowed));
            }
        }
    }

    @Test
    void aNegativeBinomialWithoutOverdispersionIsThePoisson() {
        Random random = new Random(5);
        List<double[]> rows = new ArrayList<>();
        for (int g = 0; g < 60; g++) {
            double mean = Math.exp(random.nextGaussian());
            for (int i = 0; i < 3; i++) {
                rows.add(new double[] {g, Math.floor(mean + random.nextDouble())});
            }
        }
        Table table = Drawn.table(rows, "g", "y");
        Model model = Fits.model(table, "y ~ 1 + (1 | g)", "negative-binomial");
        Fit fit = Fits.converged(model, "exact");
        Fit poisson = Fits.converged(Fits.model(table, "y ~ 1 + (1 | g)", "poisson"), Fits.byQuadrature(25));
        assertThat(fit.familyParameters().get(0).value()).isGreaterThan(1e3);
        assertThat(fit.logLik()).isCloseTo(poisson.logLik(), within(Drawn.ERRORS * fit.logLikError() + 1e-3));
        assertThat(fit.warnings()).singleElement().asString().contains("tends to infinity");
        for (int j = 0; j < 2; j++) {
            assertThat(fit.estimates().get(2 * j).value())
                    .isCloseTo(
                            poisson.estimates().get(j).value(),
                            within(Drawn.ERRORS * fit.monteCarloErrors().get(2 * j)));
            assertThat(fit.estimates().get(2 * j).standardError())
                    .isCloseTo(poisson.estimates().get(j).standardError(), withinPercentage(3));
        }
    }

    @Test
    void separationLeavesTheFiniteEstimatesRight() {
        Model model = Fits.model(Drawn.groups("logit", 60, 4, 2), "y ~ x + I(t == 0 & y == 1) + (1 | g)", "logit");
        Fit fit = Fits.converged(model, "exact");
        assertThat(fit.unbounded().rows()).isOne();
        assertSameLimit(fit, Fits.converged(model, Fits.byQuadrature(31)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"z ~ x + (1 | top/g); normal", "y ~ x; logit", "z ~ x; normal"})
    void nothingIsDrawnWhereThereIsNoIntegralToApproximate(String formula, String family) {
        Model model = Fits.model(Drawn.groups("logit", 40, 3, 2), formula, family);
        Fit fit = Fits.converged(model, "exact");
        Fit plain = Fits.converged(model, "laplace");
        Fits.assertSame(fit, plain, 1e-4);
        assertThat(Fits.errors(fit.estimates())).containsExactly(Fits.errors(plain.estimates()), within(1e-4));
        assertThat(fit.logLik()).isCloseTo(plain.logLik(), within(1e-6));
        assertThat(fit.logLikError()).isZero();
        assertThat(fit.monteCarloErrors()).containsOnly(0.0);
        assertThat(fit.warnings()).isEmpty();
    }
}
