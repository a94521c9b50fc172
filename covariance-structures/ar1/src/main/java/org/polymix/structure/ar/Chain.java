package org.polymix.structure.ar;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.RelationInput;

/**
 * Series as a root, in which each time is regressed on the one before. Where {@link Decay} lets ρ be negative, the
 * parameter is the atanh of the correlation at one step. Otherwise it is the log of the range, with ρ = exp(−1/range).
 */
final class Chain implements RelatedLevels {
    /** A gap counts as at least this share of the mean gap. A shorter one, left by rounding, would swamp the data. */
    private static final double LEAST_GAP = 1e-8;

    private final List<String> labels;

    /** The level before each, or −1, and the time since. */
    private final int[] previous;

    private final double[] gaps;
    private final SparseMatrix pattern;

    /** The step if ρ may be negative, and otherwise 0. */
    private final double step;

    private final double start;

    Chain(RelationInput input, Times times) {
        labels = input.labels();
        previous = new int[labels.size()];
        gaps = new double[labels.size()];
        Arrays.fill(previous, -1);
        for (int[] series : times.series.values()) {
            for (int k = 1; k < series.length; k++) {
                previous[series[k]] = series[k - 1];
                gaps[series[k]] = times.at[series[k]] - times.at[series[k - 1]];
                if (gaps[series[k]] == 0) {
                    throw input.columns()
                            .refuse(
                                    series[k],
                                    "ar1 needs distinct times, but '" + labels.get(series[k]) + "' and '"
                                            + labels.get(series[k - 1]) + "' coincide. Write them alike.");
                }
            }
        }
        SparseMatrix.Builder builder = SparseMatrix.builder(gaps.length);
        for (int i = 0; i < gaps.length; i++) {
            if (previous[i] >= 0) {
                builder.add(previous[i], 1);
            }
            builder.add(i, 1).endRow();
        }
        pattern = builder.build();
        step = Decay.signedStep(times.pooledGaps());
        double[] sorted = DoubleStream.of(gaps).filter(gap -> gap > 0).sorted().toArray();
        double mean = DoubleStream.of(sorted).average().orElse(1);
        double median = sorted.length == 0 ? 1 : Math.max(sorted[sorted.length / 2], 1e-4 * mean);
        if (step == 0) {
            Arrays.setAll(gaps, i -> Math.max(gaps[i], LEAST_GAP * mean));
        }
        // The start spans several gaps, since not every time of a series need have a row.
        double range = Math.sqrt(mean * median) * Math.min(10, Math.sqrt((double) gaps.length / times.series.size()));
        start = step == 0 ? Math.log(range) : -Math.log(Math.tanh(step / range / 2)) / 2;
    }

    @Override
    public List<String> levels() {
        return labels;
    }

    @Override
    public SparseMatrix pattern() {
        return pattern;
    }

    @Override
    public boolean isRoot() {
        return true;
    }

    @Override
    public double[] values(double[] parameters) {
        return evaluate(parameters[0], false);
    }

    @Override
    public double[] derivative(double[] parameters, int index) {
        return evaluate(parameters[0], true);
    }

    private double[] evaluate(double parameter, boolean sloped) {
        double logRho = logRho(parameter);
        double r = Math.tanh(parameter);
        double cosh = Math.cosh(parameter);
        double[] values = new double[pattern.start(gaps.length)];
        for (int i = 0; i < gaps.length; i++) {
            int first = pattern.start(i);
            if (previous[i] < 0) {
                values[first] = sloped ? 0 : 1;
                continue;
            }
            double decay = gaps[i] * logRho;
            double kept = step == 0 ? Math.exp(decay) : Math.pow(r, gaps[i] / step);
            double scale = 1 / Math.sqrt(-Math.expm1(2 * decay));
            double own = scale;
            double other = -kept * scale;
            if (sloped) {
                double slope =
                        step == 0 ? -decay * kept : gaps[i] / step * Math.pow(r, gaps[i] / step - 1) / (cosh * cosh);
                other = -slope * scale * scale * scale;
                own = -kept * other;
            }
            values[previous[i] < i ? first : first + 1] = other;
            values[previous[i] < i ? first + 1 : first] = own;
        }
        return values;
    }

    /** Returns log |ρ|, with all its digits where ρ is near 1. */
    private double logRho(double parameter) {
        return step == 0 ? -Math.exp(-parameter) : -Math.log1p(2 / Math.expm1(2 * Math.abs(parameter))) / step;
    }

    @Override
    public List<String> names() {
        return List.of("rho");
    }

    @Override
    public double[] start() {
        return new double[] {start};
    }

    @Override
    public double[] natural(double[] parameters) {
        return new double[] {Math.copySign(Math.exp(logRho(parameters[0])), step == 0 ? 1 : parameters[0])};
    }

    @Override
    public double[] parameters(double[] natural) {
        double rho = natural[0];
        if (step == 0) {
            return new double[] {-Math.log(-Math.log(rho))};
        }
        double r = Math.pow(Math.abs(rho), step);
        return new double[] {Math.copySign((Math.log1p(r) - Math.log1p(-r)) / 2, rho)};
    }

    @Override
    public OptionalDouble typicalVariance() {
        return OptionalDouble.of(1);
    }

    @Override
    public List<String> warnings() {
        return pattern.start(gaps.length) > gaps.length
                ? List.of()
                : List.of("No series of ar1 has two times, so the data say nothing of rho.");
    }
}
