package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Components;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Residual;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.DensityFamily;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Solution;
import org.polymix.api.spi.Solver;
import org.polymix.api.spi.Support;
import org.polymix.api.spi.Workspace;
import org.polymix.tables.Table;

/** Parts of the plug-in interface that no bundled plug-in uses. */
class OwnMeansTest {
    private static final Table COUNTS = Table.builder("counts")
            .numbers(
                    "y",
                    IntStream.range(0, 60)
                            .mapToDouble(i -> i % 3 + i / 10 * (i % 4))
                            .toArray())
            .text("g", IntStream.range(0, 60).mapToObj(i -> "g" + i / 10).toArray(String[]::new))
            .build();
    private static final Model MODEL = Fits.model(COUNTS, "y ~ (1 | g)", "poisson");

    @TempDir
    Path folder;

    /** Hands the engine the Laplace estimates, with the intercept moved by the setting "shift". */
    public static final class Adopting implements Approximation {
        @Override
        public String name() {
            return "adopting";
        }

        @Override
        public Set<String> settings() {
            return Set.of("shift");
        }

        @Override
        public Equations equations(Workspace workspace) {
            return Fits.ENGINE.plugin(Approximation.class, "laplace").equations(workspace);
        }

        @Override
        public Solution estimate(Workspace workspace, Solver solver) {
            double[] found = solver.solve(equations(workspace), solver.start())
                    .parameters()
                    .clone();
            workspace.setParameters(found);
            workspace.findMode();
            // With one intercept for each level H is diagonal, so the row sums of its inverse give its determinant.
            double[] inverse = workspace.solve(new double[] {1, 1, 1, 1, 1, 1});
            assertThat(workspace.logDeterminant())
                    .isCloseTo(-DoubleStream.of(inverse).map(Math::log).sum(), within(1e-10));
            found[0] += Double.parseDouble(workspace.task().settings().getOrDefault("shift", "0"));
            return solver.adopt(equations(workspace), found);
        }
    }

    /** The geometric family, with a free parameter that it only pulls towards −2. */
    public static final class Geometric extends DensityFamily {
        public Geometric() {
            super("geometric", Support.COUNTS, Parameter.free("centre", -1));
        }

        @Override
        protected LogDensity density(Jet[] p) {
            return (y, size, eta) -> eta.times(y)
                    .minus(eta.exp().log1p().times(y + 1))
                    .minus(p[0].plus(2).square());
        }
    }

    @Test
    void adoptedParametersAreKeptAndConvergeOnlyIfTheySolveTheEquations() throws IOException {
        Engine engine = DropIn.engine(folder, Approximation.class, Adopting.class);
        Fit laplace = Fits.converged(MODEL, "laplace");
        Fit adopted = engine.fit(MODEL, Fits.by("adopting"));
        assertThat(adopted.converged()).isTrue();
        Fits.assertSame(adopted, laplace, 1e-4);
        assertThat(Fits.errors(adopted.estimates())).containsExactly(Fits.errors(laplace.estimates()), within(1e-3));

        Fit moved = engine.fit(MODEL, Fits.by("adopting").withSetting("shift", "0.2"));
        assertThat(moved.converged()).isFalse();
        assertThat(moved.warnings()).anyMatch(warning -> warning.contains("stopped short"));
        assertThat(moved.fixed().get(0).value())
                .isCloseTo(laplace.fixed().get(0).value() + 0.2, within(1e-4));
    }

    @Test
    void aFreeParameterMayBeNegativeAndLog1pHasItsDerivatives() throws IOException {
        Fit fit = DropIn.engine(folder, Family.class, Geometric.class).fit(Fits.model(COUNTS, "y ~ 1", "geometric"));
        double mean = DoubleStream.of(COUNTS.numbers("y")).average().orElseThrow();
        assertThat(fit.familyParameters().get(0).value()).isCloseTo(-2, within(1e-4));
        assertThat(fit.fixed().get(0).value()).isCloseTo(Math.log(mean), within(1e-4));
        assertThat(fit.fixed().get(0).standardError()).isCloseTo(Math.sqrt((1 + mean) / mean / 60), within(1e-4));
        assertThat(Jet.of(1e-20).log1p().value()).isEqualTo(1e-20);
    }

    @Test
    void aComponentRepeatedInAUnitOfTheResidualIsRefused() {
        Model model = Model.builder()
                .response(Response.builder(Observations.of("y", new double[] {1, 2, 4, 3}), "normal")
                        .intercept()
                        .residual(Residual.of(
                                "us", Components.of("early", "late"), new int[] {0, 1, 1, 1}, new int[] {0, 0, 1, 1}))
                        .build())
                .build();
        assertThatThrownBy(() -> Fits.ENGINE.fit(model))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("'late' is repeated", "3", "4");
    }
}
