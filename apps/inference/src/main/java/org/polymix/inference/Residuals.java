package org.polymix.inference;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Residual;
import org.polymix.api.model.Response;
import org.polymix.inference.checks.DevianceResiduals;
import org.polymix.inference.checks.QuantileResiduals;
import org.polymix.inference.fitted.FittedResponse;
import org.polymix.inference.fitted.LinearPredictor;
import org.polymix.tables.Table;

/** The fitted values and residuals of the rows that a fit used, given its predicted effects. */
public final class Residuals {
    private static final List<String> COLUMNS =
            List.of("response", "line", "observed", "fitted", "residual", "pearson", "quantile", "deviance");

    private Residuals() {}

    /** Returns {@link #of(Engine, Model, Fit, long)} for the seed 1. */
    public static Table of(Engine engine, Model model, Fit fit) {
        return of(engine, model, fit, 1);
    }

    /**
     * Returns the columns response, line, observed, fitted, residual, pearson, quantile and deviance, one response
     * after another. A Pearson residual is divided by the standard deviation of its observation, and is NaN if the
     * family gives none. A censored row has only a quantile residual.
     *
     * <p>The randomised quantile residuals are standard normal under a right model of any family. They alone depend on
     * the seed, and are given one draw of the effects from their posterior.
     *
     * <p>The square of a deviance residual is twice the row's weight times what its log-density could gain from an η of
     * its own, at the family's fitted parameters. It is NaN for correlated residuals.
     */
    public static Table of(Engine engine, Model model, Fit fit, long seed) {
        return of(engine, model, fit, seed, COLUMNS);
    }

    /**
     * Returns response, line and the named ones of the other columns, in their usual order. The quantile and deviance
     * residuals are not computed unless they are named.
     *
     * @throws InvalidInputException for the name of no column
     */
    public static Table of(Engine engine, Model model, Fit fit, long seed, List<String> wanted) {
        checkColumns(wanted);
        boolean quantile = wanted.contains("quantile");
        boolean deviance = wanted.contains("deviance");
        List<Matrix> drawn = quantile ? engine.drawEffects(model, fit, Seeds.mix(seed, 0)) : List.of();
        RandomGenerator random = Seeds.generator(seed, 1);
        int rows = model.responses().stream().mapToInt(Response::rows).sum();
        String[] names = new String[rows];
        double[][] columns = new double[COLUMNS.size() - 1][rows];
        int at = 0;
        for (Response response : model.responses()) {
            FittedResponse all = FittedResponse.of(engine, response, fit);
            IntToDoubleFunction sides = FittedResponse.censoring(all.family, response);
            Observations y = all.family.code(response.observations());
            LinearPredictor predictor = new LinearPredictor(fit, response);
            if (quantile) {
                double[] quantiles = new QuantileResiduals(response, all, random).at(engine, predictor.given(drawn));
                System.arraycopy(quantiles, 0, columns[5], at, quantiles.length);
            }
            DevianceResiduals deviances = new DevianceResiduals(engine, response, all, y);
            boolean correlated = isCorrelated(response, all);
            for (int row = 0; row < y.size(); row++, at++) {
                double eta = predictor.fixed[row] + predictor.random[row];
                FittedResponse fitted = all.at(row);
                boolean censored = sides.applyAsDouble(row) != 0;
                names[at] = response.name();
                columns[0][at] = y.line(row);
                columns[1][at] = fitted.score(y.value(row)) / y.trials(row);
                columns[2][at] = fitted.mean(eta);
                columns[3][at] = censored ? Double.NaN : columns[1][at] - columns[2][at];
                columns[4][at] =
                        columns[3][at] * Math.sqrt(response.weight(row) / variance(fitted, response, row, eta));
                if (!deviance || censored || correlated) {
                    columns[6][at] = Double.NaN;
                } else {
                    columns[6][at] =
                            all.family.isGaussian() ? columns[4][at] : deviances.of(fitted, row, eta, columns[3][at]);
                }
            }
        }
        Table.Builder table = Table.builder("fitted").text("response", names).numbers("line", columns[0]);
        for (int j = 1; j < columns.length; j++) {
            if (wanted.contains(COLUMNS.get(j + 1))) {
                table.numbers(COLUMNS.get(j + 1), columns[j]);
            }
        }
        return table.build();
    }

    /**
     * Checks the names of some columns of the table, so that a mistake can be found before the fit.
     *
     * @throws InvalidInputException for the name of no column
     */
    public static void checkColumns(List<String> wanted) {
        for (String name : wanted) {
            if (!COLUMNS.contains(name)) {
                throw InvalidInputException.unknown("column of the fitted values", name, COLUMNS);
            }
        }
    }

    private static boolean isCorrelated(Response response, FittedResponse all) {
        if (response.residual().flatMap(Residual::relatedness).isPresent()) {
            return true;
        }
        Matrix covariance =
                all.fitted.residual().map(CovarianceBlock::covariance).orElse(Matrix.of(0, 0));
        return IntStream.range(0, covariance.rows())
                .anyMatch(i -> IntStream.range(0, i).anyMatch(j -> covariance.get(i, j) != 0));
    }

    private static double variance(FittedResponse fitted, Response response, int row, double eta) {
        int component =
                response.residual().map(residual -> residual.component(row)).orElse(0);
        double multiple = response.residual()
                .flatMap(Residual::relatedness)
                .map(related -> related.levels().typicalVariance().orElse(Double.NaN))
                .orElse(1.0);
        return fitted.fitted
                .residual()
                .map(block -> multiple * block.covariance().get(component, component))
                .orElseGet(() -> fitted.variance(eta, response.observations().trials(row)));
    }
}
