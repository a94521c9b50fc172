package org.polymix.inference.checks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.polymix.api.Engine;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Matrix;
import org.polymix.api.math.SemidefiniteCholesky;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Relatedness;
import org.polymix.api.model.Residual;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Tails;
import org.polymix.inference.fitted.FittedRelations;
import org.polymix.inference.fitted.FittedResponse;

/** Dunn and Smyth's residuals: the normal quantile of F(y), taken at random within a jump of F. */
public final class QuantileResiduals {
    /** The most terms of the density that are summed for one row. */
    private static final int MOST_TERMS = 2000;

    private static final int DRAWS = 400;

    /** The tail area beyond which residuals are cut off, at 8 in size. */
    private static final double LEAST = 6.3e-16;

    private final Response response;
    private final FittedResponse all;
    private final Family family;
    private final Observations coded;
    private final RandomGenerator random;

    public QuantileResiduals(Response response, FittedResponse all, RandomGenerator random) {
        this.response = response;
        this.all = all;
        this.random = random;
        family = all.family;
        coded = family.code(response.observations());
    }

    public double[] at(Engine engine, double[] eta) {
        double[] residuals = new double[eta.length];
        if (family.isGaussian()) {
            Arrays.setAll(residuals, row -> (coded.value(row) - eta[row]) * Math.sqrt(response.weight(row)));
            standardize(engine, residuals);
            return residuals;
        }
        IntToDoubleFunction sides = FittedResponse.censoring(family, response);
        Arrays.setAll(residuals, row -> of(row, eta[row], sides.applyAsDouble(row)));
        return residuals;
    }

    private double of(int row, double eta, double side) {
        FittedResponse fitted = all.at(row);
        // Masses that have no mean do not sum to one at the row's columns.
        if (FittedResponse.hasColumns(family)
                && FittedResponse.isDiscrete(family)
                && Double.isNaN(fitted.family.mean(eta, fitted.parameters()))) {
            return Double.NaN;
        }
        double[] jump = jump(fitted.family, coded.value(row), coded.trials(row), eta, fitted.parameters());
        double from = side > 0 ? jump[1] : side < 0 ? 0 : jump[0];
        double to = side > 0 ? 1 : jump[1];
        double area = from + random.nextDouble() * (to - from);
        return Math.sqrt(2) * Erf.erfInv(2 * Math.max(LEAST, Math.min(1 - LEAST, area)) - 1);
    }

    /** Returns the chances of a value below y, and of one that is at most y. */
    private double[] jump(Family own, double y, double size, double eta, double[] parameters) {
        boolean discrete = FittedResponse.isDiscrete(family);
        Tails tails = own.tails().orElse(null);
        if (discrete && y < (tails == null ? MOST_TERMS : 8)) {
            double[] masses = masses(own, (int) y + 1, size, eta, parameters);
            double below = Arrays.stream(masses, 0, (int) y).sum();
            return new double[] {below, below + masses[(int) y]};
        }
        if (tails == null) {
            return ranks(own, y, size, eta, parameters);
        }
        Jet[] jets = DoubleStream.of(parameters).mapToObj(Jet::of).toArray(Jet[]::new);
        DoubleUnaryOperator upTo = value ->
                Math.exp(tails.log(false, value, size, Jet.of(eta), jets).value());
        double to = upTo.applyAsDouble(y);
        double atom = y == 0 && own.hasMassAtZero() ? masses(own, 1, size, eta, parameters)[0] : 0;
        return new double[] {discrete ? upTo.applyAsDouble(y - 1) : to - atom, to};
    }

    /** The rank of y among draws from its own distribution is uniform, however few they are. */
    private double[] ranks(Family own, double y, double size, double eta, double[] parameters) {
        double below = 0;
        double ties = 1;
        for (int k = 0; k < DRAWS; k++) {
            double draw = own.draw(eta, size, parameters, random);
            below += Double.isNaN(draw) ? Double.NaN : draw < y ? 1 : 0;
            ties += draw == y ? 1 : 0;
        }
        return new double[] {below / (DRAWS + 1), (below + ties) / (DRAWS + 1)};
    }

    /** Returns the chances of 0, 1, 2 and so on. */
    static double[] masses(Family family, int count, double size, double eta, double[] parameters) {
        double[][] rows = new double[3][count];
        Arrays.setAll(rows[0], y -> y);
        Arrays.fill(rows[1], size);
        Arrays.fill(rows[2], eta);
        double[][] out = new double[1][count];
        family.derivatives(Batch.of(count, rows[0], rows[1], rows[2], parameters), 0, out);
        Arrays.setAll(
                out[0],
                y -> y == 0 && !family.hasMassAtZero() && !family.bounds().contains(0)
                        ? 0
                        : Math.exp(out[0][y] + family.constant(y, size)));
        return out[0];
    }

    /** Scales normal errors. Within a unit, each is taken given those of the rows before it. */
    private void standardize(Engine engine, double[] errors) {
        CovarianceBlock block = all.fitted.residual().orElseThrow();
        Matrix covariance = block.covariance();
        Residual residual = response.residual().orElse(null);
        if (residual == null || residual.relatedness().isPresent()) {
            IntToDoubleFunction multiple = response.residual()
                    .flatMap(Residual::relatedness)
                    .map(related -> variances(engine, related, FittedRelations.parameters(block)))
                    .orElse(row -> 1);
            Arrays.setAll(errors, row -> errors[row] / Math.sqrt(covariance.get(0, 0) * multiple.applyAsDouble(row)));
            return;
        }
        Map<List<Integer>, double[][]> factors = new HashMap<>();
        for (List<Integer> rows : IntStream.range(0, errors.length)
                .boxed()
                .collect(Collectors.groupingBy(residual::unit))
                .values()) {
            double[][] lower = factors.computeIfAbsent(
                    rows.stream().map(residual::component).toList(),
                    seen -> SemidefiniteCholesky.factor(
                            seen.stream()
                                    .map(i -> seen.stream()
                                            .mapToDouble(j -> covariance.get(i, j))
                                            .toArray())
                                    .toArray(double[][]::new),
                            1e-12));
            for (int i = 0; i < lower.length; i++) {
                double rest = errors[rows.get(i)];
                for (int j = 0; j < i; j++) {
                    rest -= lower[j][j] > 0 ? lower[i][j] * errors[rows.get(j)] : 0;
                }
                errors[rows.get(i)] = lower[i][i] > 0 ? rest / lower[i][i] : Double.NaN;
            }
        }
    }

    /** Returns the multiple of the variance that each of some related errors has, from draws if none is typical. */
    private IntToDoubleFunction variances(Engine engine, Relatedness related, double[] natural) {
        OptionalDouble typical = related.levels().typicalVariance();
        if (typical.isPresent()) {
            return row -> typical.getAsDouble();
        }
        UnaryOperator<double[]> correlator = engine.correlator(related, natural);
        double[] variances = new double[coded.size()];
        for (int k = 0; k < DRAWS; k++) {
            double[] draw = correlator.apply(DoubleStream.generate(random::nextGaussian)
                    .limit(variances.length)
                    .toArray());
            Arrays.setAll(variances, row -> variances[row] + draw[row] * draw[row] / DRAWS);
        }
        return row -> variances[row];
    }
}
