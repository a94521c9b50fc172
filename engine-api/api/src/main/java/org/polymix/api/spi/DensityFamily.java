package org.polymix.api.spi;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.polymix.api.PluginException;
import org.polymix.api.model.Observations;

/**
 * A family that gives only its log-density. The derivatives are automatic and exact. The mean, the draws and the starts
 * are found numerically from the density, and may be overridden by closed forms, which are faster.
 *
 * <pre>{@code
 * public final class Geometric extends DensityFamily {
 *     public Geometric() {
 *         super("geometric", Support.COUNTS);
 *     }
 *
 *     protected LogDensity density(Jet[] parameters) {
 *         return (y, size, eta) -> eta.times(y).minus(eta.log1pExp().times(y + 1));
 *     }
 * }
 * }</pre>
 */
public abstract class DensityFamily implements Family {

    private final String name;
    private final Support support;
    private final List<Parameter> parameters;

    /** Repeated draws usually ask for the same distribution. It is immutable, so threads may race for it. */
    private volatile @Nullable Tabulation last;

    /** The log-density of one row, with every constant. */
    @FunctionalInterface
    public interface LogDensity {
        /** Returns it for a response, its {@link Batch#size} and its linear predictor. */
        Jet at(double y, double size, Jet eta);
    }

    /** The log-density of one row that also reads the family's {@link Family#columns()}. */
    @FunctionalInterface
    public interface ColumnDensity extends LogDensity {
        /** Returns it, given the row's value in each column, by the column's place in that list. */
        Jet at(double y, double size, Jet eta, IntToDoubleFunction columns);

        /** Returns it with zero in every column. A row's own mean and draws come from {@link Family#withColumns}. */
        @Override
        default Jet at(double y, double size, Jet eta) {
            return at(y, size, eta, column -> 0);
        }
    }

    /** Creates a family with the given parameters of its own, if any. */
    protected DensityFamily(String name, Support support, Parameter... parameters) {
        this.name = name;
        this.support = support;
        this.parameters = List.of(parameters);
    }

    /** Returns the log-density at some parameters. It serves many rows, so compute what they share before returning. */
    protected abstract LogDensity density(Jet[] parameters);

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final Support support() {
        return support;
    }

    @Override
    public List<Parameter> parameters(Observations coded) {
        return parameters;
    }

    @Override
    public final void derivatives(Batch rows, int order, double[][] out) {
        IntFunction<Jet> density = byRow(rows, -1);
        for (int i = 0; i < rows.count(); i++) {
            Jet jet = density.apply(i);
            for (int k = 0; k <= order; k++) {
                out[k][i] = jet.derivative(k);
            }
        }
    }

    @Override
    public final void parameterDerivatives(Batch rows, double[][][] out) {
        for (int j = 0; j < out.length; j++) {
            IntFunction<Jet> density = byRow(rows, j);
            for (int i = 0; i < rows.count(); i++) {
                Jet jet = density.apply(i);
                out[j][0][i] = jet.p0;
                out[j][1][i] = jet.p1;
                out[j][2][i] = jet.p2;
            }
        }
    }

    /** Walks uphill in η from the value that the usual link would give, and bisects once the slope has turned. */
    @Override
    public double start(double y, double size, double[] values) {
        LogDensity density = varying(values, -1);
        return Starts.fromDensity(this, y, eta -> density.at(y, size, predictor(eta)));
    }

    @Override
    public double mean(double eta, double[] values) {
        return tabulated(eta, 1, values).mean();
    }

    @Override
    public double draw(double eta, double size, double[] values, RandomGenerator random) {
        return tabulated(eta, size, values).draw(random);
    }

    private Tabulation tabulated(double eta, double size, double[] values) {
        double[] key = Tabulation.key(eta, size, values);
        Tabulation table = last;
        if (table == null || !table.isFor(key)) {
            LogDensity density = varying(values, -1);
            Jet at = Jet.of(eta);
            table = new Tabulation(key, this, bounds(), y -> constant(y, size) + density.at(y, size, at).d0);
            if (!table.isProper()) {
                throw new PluginException(
                        "The density of the family '" + name + "' has a total of " + table.total() + " at eta = " + eta
                                + ", so its mean and draws cannot be found numerically. Check its constants and"
                                + " bounds, or override mean and draw.",
                        null);
            }
            last = table;
        }
        return table;
    }

    private IntFunction<Jet> byRow(Batch rows, int parameter) {
        LogDensity density = varying(rows.parameters(), parameter);
        if (density instanceof ColumnDensity reader) {
            List<IntToDoubleFunction> columns =
                    columns().stream().map(rows::column).toList();
            return i -> reader.at(
                    rows.y(i),
                    rows.size(i),
                    predictor(rows.eta(i)),
                    k -> columns.get(k).applyAsDouble(i));
        }
        return i -> density.at(rows.y(i), rows.size(i), predictor(rows.eta(i)));
    }

    private LogDensity varying(double[] values, int parameter) {
        Jet[] jets = new Jet[values.length];
        Arrays.setAll(jets, j -> new Jet(values[j], 0, 0, 0, 0, j == parameter ? 1 : 0, 0, 0));
        return density(jets);
    }

    private static Jet predictor(double eta) {
        return new Jet(eta, 1, 0, 0, 0, 0, 0, 0);
    }
}
