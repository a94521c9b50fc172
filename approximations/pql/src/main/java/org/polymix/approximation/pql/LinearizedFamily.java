package org.polymix.approximation.pql;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.ForwardingFamily;
import org.polymix.api.spi.Parameter;

/**
 * A family as PQL's weighted linear model sees it. The curvature is the expected one, ordered categories are a stack of
 * indicators, and an estimated dispersion φ is a last parameter that divides the log-density.
 */
final class LinearizedFamily extends ForwardingFamily {
    private static final double CERTAIN = 1e-12;

    private final @Nullable Family binary;
    private final boolean dispersed;

    LinearizedFamily(Family family, boolean dispersed) {
        super(family);

        this.dispersed = dispersed;
        binary = family.dichotomy().orElse(null);
    }

    /** Tells whether a family gives its expected weights. If not, the observed ones serve. */
    static boolean hasExpectedWeights(Family family, Observations observations) {
        double[] start = family.parameters(family.code(observations)).stream()
                .mapToDouble(Parameter::start)
                .toArray();
        return family.dichotomy().isPresent() || !Double.isNaN(family.information(0, 1, start));
    }

    @Override
    public List<Parameter> parameters(Observations coded) {
        return Stream.concat(
                        family.parameters(coded).stream(),
                        dispersed ? Stream.of(Parameter.positive("dispersion", 1)) : Stream.empty())
                .toList();
    }

    @Override
    public int order() {
        return 2;
    }

    @Override
    public double start(double y, double size, double[] parameters) {
        return family.start(y, size, own(parameters));
    }

    @Override
    public void derivatives(Batch rows, int order, double[][] out) {
        for (int k = 0; k <= order; k++) {
            Arrays.fill(out[k], 0, rows.count(), 0);
        }
        for (double[][] part : parts(rows)) {
            for (int k = 0; k <= order; k++) {
                for (int i = 0; i < rows.count(); i++) {
                    out[k][i] += part[k][i];
                }
            }
        }
    }

    /** The dispersion's terms are those of the working response's normal density, whose squared residual is d1²/W. */
    @Override
    public void parameterDerivatives(Batch rows, double[][][] out) {
        double[] parameters = rows.parameters();
        if (binary == null && !dispersed) {
            family.parameterDerivatives(rows, out);
            return;
        }
        double[][][] parts = parts(rows);
        for (int j = 0; j < parts.length; j++) {
            for (int i = 0; i < rows.count(); i++) {
                double d1 = parts[j][1][i];
                double weight = -parts[j][2][i];
                if (binary != null) {
                    out[j][0][i] = -d1;
                    out[j][1][i] = weight;
                }
                // A perfectly predicted row has no working response, and says nothing of the dispersion.
                if (dispersed && weight > CERTAIN) {
                    int last = parameters.length - 1;
                    out[last][0][i] += (d1 * d1 / weight - 1) / (2 * parameters[last]);
                    out[last][1][i] -= d1 / parameters[last];
                    out[last][2][i] += weight / parameters[last];
                }
            }
        }
    }

    private double[] own(double[] parameters) {
        return Arrays.copyOf(parameters, parameters.length - (dispersed ? 1 : 0));
    }

    /** Returns d0 to d2 of each row: once, or once for each threshold. */
    private double[][][] parts(Batch rows) {
        double[] parameters = rows.parameters();
        double[] own = own(parameters);
        double dispersion = dispersed ? parameters[own.length] : 1;
        if (binary == null) {
            return new double[][][] {scored(family, rows.withParameters(own), dispersion)};
        }
        int count = rows.count();
        double[] y = new double[count];
        double[] eta = new double[count];
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        double[][][] parts = new double[own.length][][];
        for (int j = 0; j < own.length; j++) {
            for (int i = 0; i < count; i++) {
                y[i] = rows.y(i) > j ? 1 : 0;
                eta[i] = rows.eta(i) - own[j];
            }
            parts[j] = scored(binary, Batch.of(count, y, ones, eta), dispersion);
        }
        return parts;
    }

    private static double[][] scored(Family family, Batch rows, double dispersion) {
        double[][] out = new double[3][rows.count()];
        double[] parameters = rows.parameters();
        family.derivatives(rows, 2, out);
        for (int i = 0; i < rows.count(); i++) {
            double expected = family.information(rows.eta(i), rows.size(i), parameters);
            out[0][i] /= dispersion;
            out[1][i] /= dispersion;
            out[2][i] = (Double.isNaN(expected) ? out[2][i] : -expected) / dispersion;
        }
        return out;
    }
}
