package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.Engine;
import org.polymix.api.fit.Fit;
import org.polymix.api.spi.DensityFamily;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Support;
import org.polymix.tables.Table;

/** A density that goes flat far from its peak has a zero score there, which must not pass for convergence. */
public class PlateauTest {
    /** Poisson counts with a small chance of a geometric outlier, so that the density has a floor. */
    public static class Contaminated extends DensityFamily {
        private final double start;

        Contaminated(String name, double start) {
            super(name, Support.COUNTS);
            this.start = start;
        }

        @Override
        protected LogDensity density(Jet[] parameters) {
            return (y, size, eta) -> {
                Jet bounded = Math.abs(eta.value()) > 50 ? Jet.of(50) : eta;
                double floor = Math.log(0.01 * 0.1) + y * Math.log(0.9);
                Jet poisson = bounded.times(y)
                        .minus(bounded.exp())
                        .minus(Jet.of(y + 1).logGamma())
                        .plus(Math.log(0.99));
                return poisson.minus(floor).log1pExp().plus(floor);
            };
        }

        @Override
        public double start(double y, double size, double[] parameters) {
            return Double.isNaN(start) ? Math.log(y + 0.5) : start;
        }
    }

    /** Starts where it should. */
    public static final class Apt extends Contaminated {
        public Apt() {
            super("apt", Double.NaN);
        }
    }

    /** Starts on the plateau. */
    public static final class Poor extends Contaminated {
        public Poor() {
            super("poor", 9986);
        }
    }

    /** Has no peak at all. */
    public static final class Level extends DensityFamily {
        public Level() {
            super("level", Support.REAL);
        }

        @Override
        protected LogDensity density(Jet[] parameters) {
            return (y, size, eta) -> eta.negate().log1pExp().negate().minus(y * y);
        }
    }

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"laplace", "laplace-em", "ep"})
    void aPoorStartIsLeftBehindAndALastingPlateauIsNamed(String method) throws IOException {
        Engine engine = DropIn.engine(folder, Family.class, Apt.class, Poor.class, Level.class);
        Table table = Samples.grouped(3, "poisson", 288);
        Function<String, Fit> fit =
                family -> engine.fit(Fits.model(table, "y ~ x + (1 | top)", family), Fits.by(method));
        assertThat(fit.apply("poor").converged()).isTrue();
        Fits.assertSame(fit.apply("poor"), fit.apply("apt"), 1e-3);
        Fit level = fit.apply("level");
        assertThat(level.converged()).isFalse();
        assertThat(level.warnings().get(0)).contains("plateau");
    }
}
