package org.polymix.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;

/** The Laplace likelihood of a model with one random intercept, found level by level without the engine. */
final class Intercepts {
    private record Level(int[] rows, double[] y, double[] size) {}

    private final Fit fit;
    private final Family family;
    private final RealMatrix x;
    private final List<Level> levels = new ArrayList<>();

    /** The fixed effects, the family's parameters and the standard deviation of the intercepts. */
    private final double[] estimates;

    static boolean applyTo(RandomModel model) {
        return model.formula().endsWith("(1 | g)")
                && RandomModel.FAMILIES.contains(model.family())
                && model.residual().isEmpty()
                && model.method().matches("ecme|laplace");
    }

    Intercepts(RandomModel model, Fit fit) {
        this.fit = fit;
        family = Fits.ENGINE.plugin(Family.class, model.family());
        DenseModel dense = new DenseModel(Fits.model(model.table(), model.formula(), model.family()));
        x = dense.x;
        Observations coded = family.code(dense.model.responses().get(0).observations());
        for (double[] column : dense.z.transpose().getData()) {
            int[] rows = IntStream.range(0, column.length)
                    .filter(i -> column[i] != 0)
                    .toArray();
            levels.add(new Level(
                    rows,
                    IntStream.of(rows).mapToDouble(coded::value).toArray(),
                    IntStream.of(rows).mapToDouble(i -> 1).toArray()));
        }
        DoubleStream.Builder all = DoubleStream.builder();
        fit.fixed().forEach(estimate -> all.add(estimate.value()));
        fit.familyParameters().forEach(estimate -> all.add(estimate.value()));
        fit.residual().forEach(block -> all.add(block.covariance().get(0, 0)));
        estimates = all.add(Math.sqrt(fit.random("g").covariance().get(0, 0)))
                .build()
                .toArray();
    }

    /** Checks the reported likelihood, and then moves each parameter alone by steps of many sizes. */
    Optional<String> fault() {
        if (fit.fixed().size() != x.getColumnDimension()) {
            return Optional.empty();
        }
        double top = logLik(estimates);
        if (!(Math.abs(top - fit.logLik()) < Agreement.LOG_LIK)) {
            return Optional.of("the log-likelihood at the estimates is " + top);
        }
        for (int j = 0; j < estimates.length; j++) {
            for (double step : new double[] {-0.9, -0.3, -0.03, 0.03, 0.3, 3}) {
                double[] moved = estimates.clone();
                moved[j] += step * Math.max(Math.abs(moved[j]), 0.3);
                double gain = logLik(moved) - top;
                if (gain > Agreement.LOG_LIK) {
                    return Optional.of("the log-likelihood rises by " + gain + " along parameter " + j);
                }
            }
        }
        return Optional.empty();
    }

    private double logLik(double[] at) {
        int p = x.getColumnDimension();
        double[] fixed = x.operate(Arrays.copyOf(at, p));
        double[] own = Arrays.copyOfRange(at, p, at.length - 1);
        return levels.stream()
                .mapToDouble(level -> logLik(level, fixed, own, at[at.length - 1]))
                .sum();
    }

    /** Every family here is log-concave, so Newton steps that are halved until they gain find the mode. */
    private double logLik(Level level, double[] fixed, double[] own, double deviation) {
        double u = 0;
        double[] here = joint(level, fixed, own, deviation, u);
        double step = -here[1] / here[2];
        for (int tries = 0; tries < 500 && Math.abs(step) > 1e-7; tries++) {
            double[] there = joint(level, fixed, own, deviation, u + step);
            if (there[0] >= here[0]) {
                u += step;
                here = there;
                step = -here[1] / here[2];
            } else {
                step /= 2;
            }
        }
        return here[0] - Math.log(-here[2]) / 2;
    }

    /** Returns the log-density of a level's rows and its standardised effect u, with two derivatives in u. */
    private double[] joint(Level level, double[] fixed, double[] own, double deviation, double u) {
        int rows = level.rows.length;
        double[] eta = IntStream.of(level.rows)
                .mapToDouble(i -> fixed[i] + deviation * u)
                .toArray();
        double[][] d = new double[3][rows];
        family.derivatives(Batch.of(rows, level.y, level.size, eta, own), 2, d);
        double[] sums = {-u * u / 2, -u, -1};
        for (int i = 0; i < rows; i++) {
            sums[0] += d[0][i] + family.constant(level.y[i], 1);
            sums[1] += deviation * d[1][i];
            sums[2] += deviation * deviation * d[2][i];
        }
        return sums;
    }
}
