package org.polymix.inference;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.polymix.api.Engine;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Residual;
import org.polymix.api.model.Response;
import org.polymix.tables.Table;

/** The fitted values and residuals of the rows that a fit used, given its predicted effects. */
public final class Residuals {
    private Residuals() {}

    /** Returns {@link #of(Engine, Model, Fit, long)} for the seed 1. */
    public static Table of(Engine engine, Model model, Fit fit) {
        return of(engine, model, fit, 1);
    }

    /**
     * Returns the columns response, line, observed, fitted, residual, pearson and quantile, one response after another.
     * A Pearson residual is divided by the standard deviation of its observation, and is NaN if the family gives none.
     * A censored row has only a quantile residual.
     *
     * <p>The randomised quantile residuals are standard normal under a right model of any family. They alone depend on
     * the seed, and are given one draw of the effects from their posterior.
     */
    public static Table of(Engine engine, Model model, Fit fit, long seed) {
        List<Matrix> drawn = engine.drawEffects(model, fit, Seeds.mix(seed, 0));
        RandomGenerator random = Seeds.generator(seed, 1);
        int rows = model.responses().stream().mapToInt(Response::rows).sum();
        String[] names = new String[rows];
        double[][] columns = new double[6][rows];
        int at = 0;
        for (Response response : model.responses()) {
            FittedResponse all = FittedResponse.of(engine, response, fit);
            List<IntToDoubleFunction> marks =
                    all.family.columns().stream().map(response::column).toList();
            Observations y = all.family.code(response.observations());
            LinearPredictor predictor = new LinearPredictor(fit, response);
            double[] quantiles = new QuantileResiduals(response, all, random).at(engine, fit, predictor.given(drawn));
            System.arraycopy(quantiles, 0, columns[5], at, quantiles.length);
            for (int row = 0; row < y.size(); row++, at++) {
                double eta = predictor.fixed[row] + predictor.random[row];
                FittedResponse fitted = all.at(row);
                names[at] = response.name();
                columns[0][at] = y.line(row);
                columns[1][at] = fitted.score(y.value(row)) / y.trials(row);
                columns[2][at] = fitted.mean(eta);
                columns[3][at] = isMarked(marks, row) ? Double.NaN : columns[1][at] - columns[2][at];
                columns[4][at] =
                        columns[3][at] * Math.sqrt(response.weight(row) / variance(fitted, response, row, eta));
            }
        }
        return Table.builder("fitted")
                .text("response", names)
                .numbers("line", columns[0])
                .numbers("observed", columns[1])
                .numbers("fitted", columns[2])
                .numbers("residual", columns[3])
                .numbers("pearson", columns[4])
                .numbers("quantile", columns[5])
                .build();
    }

    /** A family's mean is that of a row whose further columns are zero. */
    static boolean isMarked(List<IntToDoubleFunction> marks, int row) {
        return marks.stream().anyMatch(column -> column.applyAsDouble(row) != 0);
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
