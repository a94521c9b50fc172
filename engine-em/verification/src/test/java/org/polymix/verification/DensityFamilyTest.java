package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.DensityFamily;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Support;
import org.polymix.testkit.FamilyContract;

/** Families that give only their log-density, against the hand-derived ones. */
class DensityFamilyTest {
    private static Family written(
            String name, Support support, Function<Jet[], DensityFamily.LogDensity> density, Parameter... own) {
        return new DensityFamily(name, support, own) {
            @Override
            protected LogDensity density(Jet[] parameters) {
                return density.apply(parameters);
            }
        };
    }

    static Stream<Family> families() {
        return Stream.of(
                written(
                        "negative-binomial",
                        Support.COUNTS,
                        p -> (y, size, eta) -> p[0].plus(y)
                                .logGamma()
                                .minus(p[0].logGamma())
                                .minus(Jet.of(y + 1).logGamma())
                                .plus(eta.minus(p[0].log()).times(y))
                                .minus(eta.minus(p[0].log()).log1pExp().times(p[0].plus(y))),
                        Parameter.positive("theta", 2)),
                written(
                        "gamma",
                        Support.POSITIVE,
                        p -> (y, size, eta) -> {
                            Jet rate = p[0].dividedBy(eta.exp());
                            return rate.log()
                                    .times(p[0])
                                    .plus(p[0].minus(1).times(Math.log(y)))
                                    .minus(rate.times(y))
                                    .minus(p[0].logGamma());
                        },
                        Parameter.positive("shape", 2)),
                written(
                        "normal",
                        Support.REAL,
                        p -> (y, size, eta) -> eta.minus(y)
                                .pow(2)
                                .dividedBy(p[0])
                                .dividedBy(-2)
                                .minus(p[0].times(2 * Math.PI).sqrt().log()),
                        Parameter.positive("variance", 2)),
                written(
                        "cloglog",
                        Support.SUCCESSES,
                        p -> (y, size, eta) -> eta.exp()
                                .negate()
                                .expm1()
                                .negate()
                                .log()
                                .times(y)
                                .minus(eta.exp().times(size - y))
                                .plus(Jet.of(size + 1)
                                        .logGamma()
                                        .minus(Jet.of(y + 1).logGamma())
                                        .minus(Jet.of(size - y + 1).logGamma()))));
    }

    @ParameterizedTest
    @MethodSource("families")
    void automaticDerivativesEqualTheHandDerivedOnes(Family automatic) {
        Family manual = Fits.ENGINE.plugin(Family.class, automatic.name());
        double[] own = automatic.name().equals("cloglog") ? new double[0] : new double[] {1.7};
        double y = own.length == 0 ? 1 : 3;
        Batch rows = Batch.of(1, new double[] {y}, new double[] {1}, new double[] {0.6}, own);
        double[][][] out = new double[2][5][1];
        double[][][][] slopes = new double[2][own.length][3][1];
        for (int which = 0; which < 2; which++) {
            Family family = which == 0 ? automatic : manual;
            family.derivatives(rows, 4, out[which]);
            out[which][0][0] += family.constant(y, 1);
            family.parameterDerivatives(rows, slopes[which]);
        }
        IntFunction<double[]> all = which -> Stream.concat(
                        Stream.of(out[which]), Stream.of(slopes[which]).flatMap(Stream::of))
                .mapToDouble(value -> value[0])
                .toArray();
        assertThat(all.apply(0)).containsExactly(all.apply(1), within(1e-12));
        assertThat(automatic.mean(0.6, own)).isCloseTo(manual.mean(0.6, own), within(1e-9));
    }

    @TestFactory
    Stream<DynamicTest> numericalMeansAndDrawsKeepTheContract() {
        return families()
                .flatMap(family -> new FamilyContract() {
                    @Override
                    protected Family family() {
                        return family;
                    }
                }.keepsTheFamilyContract());
    }
}
