package org.polymix.family.gamma;

import java.util.List;
import java.util.stream.IntStream;
import org.polymix.api.math.LogGamma;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Parameter;

/** The gamma distribution with the log link and an estimated shape. */
public final class Gamma extends LogLinkGamma {

    @Override
    public String name() {
        return "gamma";
    }

    @Override
    public String description() {
        return "Positive numbers with variance mu^2/shape, and the log link";
    }

    @Override
    double shape(double[] parameters) {
        return parameters[0];
    }

    @Override
    public List<Parameter> parameters(Observations coded) {
        double mean = IntStream.range(0, coded.size())
                .mapToDouble(coded::value)
                .average()
                .orElse(1);
        double spread = IntStream.range(0, coded.size())
                .mapToDouble(i -> Math.pow(coded.value(i) / mean - 1, 2))
                .average()
                .orElse(1);
        return List.of(Parameter.positive("shape", spread > 0 ? Math.max(0.5, 1 / spread) : 1));
    }

    @Override
    public void parameterDerivatives(Batch rows, double[][][] out) {
        double shape = rows.parameters()[0];
        double peak = 1 / (2 * shape) - LogGamma.remainderSlope(shape);
        for (int i = 0; i < rows.count(); i++) {
            double t = Math.log(rows.y(i)) - rows.eta(i);
            out[0][1][i] = Math.expm1(t);
            out[0][0][i] = peak + t - out[0][1][i];
            out[0][2][i] = -Math.exp(t);
        }
    }
}
