package org.polymix.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Support;

/** The checks must pass correct families, and find each fault that is planted in one. */
class FamilyChecksTest {
    @Test
    void correctContinuousFamiliesPass() {
        assertThat(failures(new Normal("none"))).isEmpty();
        assertThat(failures(new Exponential())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "tail, derivatives match differences",
        "dirty, a batch equals its rows",
        "parameter, parameter derivatives",
        "constant, total of one",
        "mean, the mean",
        "variance, the variance",
        "information, the information",
        "draw, draws",
        "convolve, convolution",
        "start, starts"
    })
    void aPlantedFaultIsFound(String fault, String check) {
        assertThat(failures(new Normal(fault))).anyMatch(name -> name.contains(check));
    }

    private static List<String> failures(Family family) {
        return FamilyChecks.of(family, FamilyChecks.typical(family.support())).stream()
                .filter(check -> check.fault().isPresent())
                .map(Check::name)
                .toList();
    }

    private record Normal(String fault) implements Family {
        private double off(String part) {
            return fault.equals(part) ? 1.001 : 1;
        }

        @Override
        public String name() {
            return "normal";
        }

        @Override
        public Support support() {
            return Support.REAL;
        }

        @Override
        public boolean isGaussian() {
            return true;
        }

        @Override
        public List<Parameter> parameters(Observations coded) {
            return List.of(Parameter.positive("variance", 1));
        }

        @Override
        public double constant(double y, double size) {
            return -0.5 * Math.log(2 * Math.PI) * off("constant");
        }

        @Override
        public void derivatives(Batch rows, int order, double[][] out) {
            for (int i = 0; i < rows.count(); i++) {
                double[] d = logDensity(rows, i, 0);
                d[2] *= rows.eta(i) < -30 ? off("tail") : 1;
                for (int k = 0; k <= (fault.equals("dirty") ? Math.min(order, 2) : order); k++) {
                    out[k][i] = d[k];
                }
            }
        }

        @Override
        public void parameterDerivatives(Batch rows, double[][][] out) {
            Family.super.parameterDerivatives(rows, out);
            out[0][2][0] *= off("parameter");
        }

        @Override
        public boolean convolve(Batch rows, double[] variance, double[][] out) {
            double[] d = logDensity(rows, 0, variance[0] * off("convolve"));
            for (int k = 0; k < 3; k++) {
                out[k][0] = d[k];
            }
            return true;
        }

        @Override
        public double mean(double eta, double[] parameters) {
            return eta * off("mean");
        }

        @Override
        public double variance(double eta, double size, double[] parameters) {
            return parameters[0] / size * off("variance");
        }

        @Override
        public double information(double eta, double size, double[] parameters) {
            return size / parameters[0] * off("information");
        }

        @Override
        public double start(double y, double size, double[] parameters) {
            return fault.equals("start") ? Math.log(y) : y;
        }

        @Override
        public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
            double variance = parameters[0] / size;
            return eta + random.nextGaussian() * (fault.equals("draw") ? variance : Math.sqrt(variance));
        }

        private static double[] logDensity(Batch rows, int i, double added) {
            double variance = rows.parameters()[0] / rows.size(i) + added;
            double r = rows.y(i) - rows.eta(i);
            return new double[] {-0.5 * (Math.log(variance) + r * r / variance), r / variance, -1 / variance, 0, 0};
        }
    }

    private static final class Exponential implements Family {
        @Override
        public String name() {
            return "exponential";
        }

        @Override
        public Support support() {
            return Support.POSITIVE;
        }

        @Override
        public void derivatives(Batch rows, int order, double[][] out) {
            for (int i = 0; i < rows.count(); i++) {
                double r = rows.y(i) * Math.exp(-rows.eta(i));
                double[] d = {-rows.eta(i) - r, r - 1, -r, r, -r};
                for (int k = 0; k <= order; k++) {
                    out[k][i] = d[k];
                }
            }
        }

        @Override
        public double mean(double eta, double[] parameters) {
            return Math.exp(eta);
        }

        @Override
        public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
            return Math.exp(eta) * random.nextExponential();
        }
    }
}
