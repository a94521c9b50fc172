package org.polymix.api.spi;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.polymix.api.internal.math.Edges;
import org.polymix.api.model.Bounds;

/**
 * A family with its further columns held at one row's values. Only the density can see them, so the mean, variance and
 * draws are found from it, and the family's own closed forms, tails and link are set aside.
 */
final class HeldFamily extends ForwardingFamily {
    private final Map<String, Double> values;

    /** Repeated draws usually ask for the same distribution. It is immutable, so threads may race for it. */
    private volatile @Nullable Tabulation last;

    private HeldFamily(Family family, Map<String, Double> values) {
        super(family);
        this.values = values;
    }

    static Family of(Family family, ToDoubleFunction<String> columns) {
        Map<String, Double> values = new HashMap<>();
        for (String role : family.columns()) {
            if (!family.censoring().equals(Optional.of(role))) {
                values.put(role, columns.applyAsDouble(role));
            }
        }
        return values.isEmpty() || family.isGaussian() ? family : new HeldFamily(family, values);
    }

    @Override
    public void derivatives(Batch rows, int order, double[][] out) {
        family.derivatives(rows.holding(values), order, out);
    }

    @Override
    public void parameterDerivatives(Batch rows, double[][][] out) {
        family.parameterDerivatives(rows.holding(values), out);
    }

    @Override
    public boolean convolve(Batch rows, double[] variance, double[][] out) {
        return family.convolve(rows.holding(values), variance, out);
    }

    @Override
    public double mean(double eta, double[] parameters) {
        return tabulated(eta, 1, parameters).convergentMean();
    }

    @Override
    public double variance(double eta, double size, double[] parameters) {
        return tabulated(eta, size, parameters).variance();
    }

    @Override
    public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        Tabulation table = tabulated(eta, size, parameters);
        return table.isProper() ? table.draw(random) : Double.NaN;
    }

    @Override
    public double start(double y, double size, double[] parameters) {
        DoubleFunction<Jet> density = Starts.density(this, y, size, parameters);
        double eta = Starts.fromDensity(this, y, density);
        return Double.isFinite(density.apply(eta).value()) ? eta : family.start(y, size, parameters);
    }

    /** That of a threshold model is a constant of its link, which no column changes. */
    @Override
    public double latentVariance(double mean, double spread, double[] parameters) {
        return support() == Support.SUCCESSES || support() == Support.CATEGORIES
                ? family.latentVariance(mean, spread, parameters)
                : Defaults.latentVariance(this, mean, spread, parameters);
    }

    private Tabulation tabulated(double eta, double size, double[] parameters) {
        double[] key = Tabulation.key(eta, size, parameters);
        Tabulation table = last;
        if (table == null || !table.isFor(key)) {
            double[] response = new double[1];
            double[][] out = new double[1][1];
            Batch row = Batch.of(1, response, new double[] {size}, new double[] {eta}, parameters)
                    .holding(values);
            DoubleUnaryOperator logDensity = y -> {
                response[0] = y;
                family.derivatives(row, 0, out);
                return out[0][0] + constant(y, size);
            };
            Bounds bounds = support().isContinuous() ? Edges.within(bounds(), logDensity) : bounds();
            table = new Tabulation(key, this, bounds, logDensity);
            last = table;
        }
        return table;
    }

    @Override
    public List<String> columns() {
        return family.censoring().stream().toList();
    }

    @Override
    public boolean isLogConcave() {
        return family.isLogConcave();
    }
}
