package org.polymix.inference.prediction;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.polymix.api.Engine;
import org.polymix.api.fit.Alias;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.SparseMatrix;
import org.polymix.inference.fitted.FittedResponse;
import org.polymix.inference.fitted.LinearPredictor;
import org.polymix.inference.saving.StoredFit;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Coder;

/** The predictions for the rows of a table that could be coded. */
public final class RowPredictions {
    private static final double ROUNDED = 1e-4;

    public final Coder.Coded coded;
    public final FittedResponse response;
    public final Predictand predictand;
    public final double[] values;
    final NewTimes times;
    final RowEstimability estimability;
    final boolean link;
    final boolean given;
    final boolean knowsAliases;

    private final LinearPredictor predictor;
    private final double[] eta;

    /** The variance of η that is averaged over. */
    private final double[] etaVariances;

    /** The derivatives of each prediction in η, and then in each of the family's reported values. */
    private final double[][] slopes;

    /** @param given whether the effects are taken at their predicted values, and not averaged over */
    public RowPredictions(
            Engine engine, StoredFit saved, Coder.Coded rows, Table data, Predictand.Kind kind, boolean given) {
        this.given = given;
        Fit fit = saved.fit();
        times = new NewTimes(engine, fit, rows, data);
        coded = times.coded;

        ResponseFit fitted = fit.response(coded.design().name());
        response = new FittedResponse(
                engine,
                fitted,
                saved.digests().get(fit.responses().indexOf(fitted)).familyParameters(),
                rows.design());
        predictand = new Predictand(response, kind);
        link = kind == Predictand.Kind.LINK;
        predictor = new LinearPredictor(fit, coded.design());
        eta = each(row -> predictor.fixed[row] + (given ? predictor.random[row] : 0));
        etaVariances =
                given || link ? new double[eta.length] : times.plus(predictor.priorVariances(engine, false), row -> 1);
        Optional<List<Alias>> aliases =
                saved.aliases(engine, fitted, coded.design().fixedNames());
        estimability = new RowEstimability(
                fit, response, aliases.orElse(List.of()), coded.design(), link, eta, predictor.fixed);
        slopes = new double[eta.length][];
        Arrays.setAll(slopes, row -> predictand.slopes(row, eta[row], etaVariances[row]));
        for (int j = 1; j < slopes[0].length; j++) {
            int parameter = j;
            estimability.exclude(response.rows.aliased(j - 1, fitted).and(row -> slopes[row][parameter] != 0));
        }
        Arrays.setAll(slopes, row -> response.rows.chain(row, slopes[row]));

        values = each(this::prediction);
        knowsAliases = aliases.isPresent();
    }

    public double[] standardErrors(Engine engine) {
        double[] variances =
                times.plus(predictor.errorVariances(engine, slopes, given), row -> given ? slopes[row][0] : 0);
        return each(row -> isRegular(row) ? Math.sqrt(variances[row]) : Double.NaN);
    }

    public SparseMatrix gradient() {
        return predictor.gradient(slopes);
    }

    /** Tells whether a row has a prediction that is not a limit. */
    public boolean isRegular(int row) {
        return estimability.of(row) == RowEstimability.State.ESTIMABLE && !Double.isNaN(values[row]);
    }

    public boolean isEmpty(int row) {
        return estimability.isEmpty(row);
    }

    private double prediction(int row) {
        if (estimability.of(row) != RowEstimability.State.LIMIT) {
            return estimability.isEmpty(row) ? Double.NaN : predictand.value(row, eta[row], etaVariances[row]);
        }
        if (!link) {
            double near = predictand.value(row, eta[row], 0);
            // A modifier or a column may move the limit off the whole numbers, as to the chance of no structural zero.
            boolean whole = response.fitted.modifications().isEmpty() && !FittedResponse.hasColumns(response.family);
            return response.isOrdinal()
                    ? response.score(likeliest(row))
                    : whole || Math.abs(near - Math.rint(near)) < ROUNDED ? Math.rint(near) : near;
        }
        return Math.copySign(Double.POSITIVE_INFINITY, response.isOrdinal() ? likeliest(row) - 0.5 : eta[row]);
    }

    public double probability(int category, int row) {
        if (estimability.of(row) != RowEstimability.State.ESTIMABLE) {
            return estimability.isEmpty(row)
                    ? Double.NaN
                    : Math.rint(response.at(row).probability(category, eta[row]));
        }
        FittedResponse fitted = response.at(row);
        return FittedResponse.average(at -> fitted.probability(category, at), eta[row], etaVariances[row]);
    }

    public int likeliest(int row) {
        return IntStream.range(0, response.fitted.categories().size())
                .boxed()
                .max(Comparator.comparingDouble(j -> probability(j, row)))
                .orElseThrow();
    }

    public double[] each(IntToDoubleFunction ofRow) {
        return IntStream.range(0, coded.rows().length).mapToDouble(ofRow).toArray();
    }
}
