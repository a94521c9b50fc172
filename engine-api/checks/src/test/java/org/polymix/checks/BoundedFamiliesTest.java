package org.polymix.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.DensityFamily;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Support;
import org.polymix.api.spi.Tails;

/** Families that give only a density and its bounds get a mean, draws and starts that pass the checks. */
class BoundedFamiliesTest {
    private static final double[] NONE = {};

    /** The density a yᵃ⁻¹, mirrored, which has a pole at 1 for a below 1. */
    private static final DensityFamily.LogDensity POWER = (y, size, eta) -> {
        Jet a = eta.logistic().plus(0.5);
        return a.log().plus(a.minus(1).times(Math.log1p(-y)));
    };

    @Test
    void aShareHasItsMean() {
        Family share = new Plain(Support.POSITIVE, Bounds.UNIT, false, POWER);
        assertThat(faults(share)).isEmpty();
        assertThat(share.mean(0, NONE)).isCloseTo(0.5, within(1e-8));
    }

    @Test
    void aTruncatedCountHasItsMean() {
        Family count = new Plain(
                Support.COUNTS,
                Bounds.POSITIVE,
                false,
                (y, size, eta) -> eta.times(y - 1).minus(eta.log1pExp().times(y)));
        assertThat(faults(count)).isEmpty();
        assertThat(count.mean(0, NONE)).isCloseTo(2, within(1e-8));
    }

    @Test
    void aMassAtZeroCounts() {
        Family hurdle = new Plain(
                Support.POSITIVE,
                Bounds.POSITIVE,
                true,
                (y, size, eta) -> y == 0
                        ? Jet.of(Math.log(0.25))
                        : eta.negate().minus(eta.negate().exp().times(y)).plus(Math.log(0.75)));
        assertThat(faults(hurdle)).isEmpty();
        assertThat(hurdle.mean(0, NONE)).isCloseTo(0.75, within(1e-8));
    }

    @Test
    void aValueOutsideIsRefusedWithItsLineAndAWayOut() {
        Family share = new Plain(Support.POSITIVE, Bounds.UNIT, false, POWER);
        assertThatThrownBy(() -> share.code(Observations.of("y", 0.5, 0).withLines("a.csv", new int[] {2, 9})))
                .hasMessageContainingAll("a.csv, line 9", "strictly between 0 and 1", "{zero-inflated");
        assertThatThrownBy(() -> share.code(Observations.of("y", 1))).hasMessageContaining("rescale");
    }

    @Test
    void swappedTailsAreFound() {
        Family swapped = new Plain(Support.POSITIVE, Bounds.UNIT, false, POWER) {
            @Override
            public Optional<Tails> tails() {
                return Optional.of((upper, y, size, eta, parameters) -> {
                    Jet above = eta.logistic().plus(0.5).times(Math.log1p(-y));
                    return upper ? above.log1mExp() : above;
                });
            }
        };
        assertThat(faults(swapped)).singleElement().asString().contains("lower tail");
    }

    @Test
    void aFamilyWithNoMeanStartsFromItsDensity() {
        Family cauchy = new Family() {
            @Override
            public String name() {
                return "cauchy";
            }

            @Override
            public Support support() {
                return Support.REAL;
            }

            @Override
            public void derivatives(Batch rows, int order, double[][] out) {
                double gap = rows.y(0) - 2 * rows.eta(0);
                out[0][0] = -Math.log1p(gap * gap);
                out[1][0] = 4 * gap / (1 + gap * gap);
            }

            @Override
            public double mean(double eta, double[] parameters) {
                return Double.NaN;
            }

            @Override
            public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
                return 2 * eta + Math.tan(Math.PI * random.nextDouble());
            }
        };
        assertThat(cauchy.start(20, 1, NONE)).isCloseTo(10, within(0.5));
    }

    @Test
    void aDensityReadsTheColumnsOfItsOwnRows() {
        DensityFamily.ColumnDensity shifted = (y, size, eta, columns) ->
                eta.plus(columns.applyAsDouble(0)).minus(y).square().times(-0.5);
        Family family = new Plain(Support.REAL, Bounds.NONE, false, shifted) {
            @Override
            public List<String> columns() {
                return List.of("shift");
            }
        };
        Response response = Response.builder(Observations.of("y", 1, 1, 1), "plain")
                .intercept()
                .column("shift", 10, 20, 30)
                .build();
        double[] ones = {1, 1};
        double[][] out = new double[2][2];
        family.derivatives(Batch.of(2, ones, ones, ones).from(response, new int[] {2, 0}), 1, out);
        assertThat(out[1]).containsExactly(-30, -10);
    }

    private static List<String> faults(Family family) {
        return FamilyChecks.of(family, FamilyChecks.typical(family)).stream()
                .flatMap(check -> check.fault().stream())
                .toList();
    }

    private static class Plain extends DensityFamily {
        private final Bounds bounds;
        private final boolean massAtZero;
        private final LogDensity density;

        Plain(Support support, Bounds bounds, boolean massAtZero, LogDensity density) {
            super("plain", support);
            this.bounds = bounds;
            this.massAtZero = massAtZero;
            this.density = density;
        }

        @Override
        public Bounds bounds() {
            return bounds;
        }

        @Override
        public boolean hasMassAtZero() {
            return massAtZero;
        }

        @Override
        protected LogDensity density(Jet[] parameters) {
            return density;
        }
    }
}
