package org.polymix.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.SparseMatrix;
import org.polymix.files.Numbers;
import org.polymix.inference.fitted.FittedResponse;
import org.polymix.inference.numerics.Distributions;
import org.polymix.inference.prediction.PredictionWarnings;
import org.polymix.inference.prediction.RowPredictions;
import org.polymix.inference.saving.StoredFit;
import org.polymix.tables.Column;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Coder;

/**
 * The predictions for a table, with one row for each of its rows. A row that has a missing predictor or is not
 * estimable has NaN, while one with a missing group is predicted as in a new one. One that separation predicts
 * perfectly has its limit, and NaN for its error.
 */
public final class Predictions {

    private final String target;
    private final Table data;
    private final Coder.Coded coded;
    private final FittedResponse response;
    private final boolean link;
    private final RowPredictions predicted;
    private final double[] values;
    private final double[] errors;

    private final List<String> warnings = new ArrayList<>();

    private Predictions(Engine engine, StoredFit saved, String target, Table data, PredictOptions options) {
        this.target = target;
        this.data = data;

        warnings.addAll(saved.provenance().check(engine, false));
        Coder.Coded rows = saved.coder().code(target, data, options.effects() != PredictOptions.Treatment.NONE);
        boolean given = options.effects() == PredictOptions.Treatment.PREDICTED;
        predicted = new RowPredictions(engine, saved, rows, data, options.predictand(), given);
        coded = predicted.coded;
        response = predicted.response;
        link = options.linkScale();
        values = predicted.values;
        errors = options.standardErrors() ? predicted.standardErrors(engine) : predicted.each(row -> Double.NaN);
        warnings.addAll(PredictionWarnings.of(saved, data, rows, predicted));
    }

    /** Predicts the rows of a table, coded as the fitted rows were.
     * @throws InvalidInputException for a missing column or offset, or a new level of a fixed factor */
    public static Predictions of(Engine engine, SavedFit saved, Table data, PredictOptions options) {
        List<String> targets = saved.targets();
        String target = options.target()
                .or(() -> targets.stream()
                        .filter(name -> saved.stored().coder().suits(name, data))
                        .findFirst())
                .orElse(targets.get(0));
        if (!targets.contains(target)) {
            throw InvalidInputException.unknown("response", target, targets);
        }
        return new Predictions(engine, saved.stored(), target, data, options);
    }

    /** Returns the name of what was predicted. */
    public String target() {
        return target;
    }

    /** Returns the predictions. For successes out of trials they are probabilities. */
    public double[] values() {
        return aligned(values);
    }

    /** Returns their standard errors by the delta method, with the covariances of the effects taken as known. */
    public double[] standardErrors() {
        return aligned(errors);
    }

    /**
     * Returns the derivatives of the predictions at fixed effects of the groups, with a row for each prediction and a
     * column for each of {@link Fit#estimates()}. A prediction that is missing or at a limit has NaN.
     */
    public Matrix gradient() {
        SparseMatrix sparse = predicted.gradient();
        double[][] rows = new double[data.rows()][sparse.columns()];
        Stream.of(rows).forEach(row -> Arrays.fill(row, Double.NaN));
        for (int row = 0; row < values.length; row++) {
            if (predicted.isRegular(row)) {
                double[] dense = new double[sparse.columns()];
                for (int k = sparse.start(row); k < sparse.start(row + 1); k++) {
                    dense[sparse.column(k)] += sparse.value(k);
                }
                rows[coded.rows()[row]] = dense;
            }
        }
        return Matrix.ofRows(rows);
    }

    /** Returns the categories of an ordinal response, or nothing. */
    public List<String> categories() {
        return response.isOrdinal() ? response.fitted.categories() : List.of();
    }

    /** Returns each row's probability of one of {@link #categories()}. */
    public double[] probabilities(int category) {
        Objects.checkIndex(category, categories().size());
        return aligned(predicted.each(row -> predicted.probability(category, row)));
    }

    /** Returns what the user should know, such as a count of new levels. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /**
     * Returns the columns row, prediction and se; for an ordinal response p_… for each category, and the likeliest
     * category; and if the table has the response, observed and residual.
     */
    public Table table() {
        Table.Builder table = Table.builder("predictions")
                .numbers(
                        "row",
                        IntStream.rangeClosed(1, data.rows()).asDoubleStream().toArray())
                .numbers("prediction", values())
                .numbers("se", standardErrors());
        List<String> categories = link ? List.of() : categories();
        IntStream.range(0, categories.size()).forEach(j -> table.numbers("p_" + categories.get(j), probabilities(j)));
        if (!categories.isEmpty()) {
            table.text(
                    "category",
                    DoubleStream.of(aligned(predicted.each(
                                    row -> predicted.isEmpty(row) ? Double.NaN : predicted.likeliest(row))))
                            .mapToObj(j -> Double.isNaN(j) ? "" : categories.get((int) j))
                            .toArray(String[]::new));
        }
        if (coded.observed().isPresent()
                && predicted.predictand.isMean()
                && response.family.censoring().isEmpty()) {
            double[] observed = DoubleStream.of(observed())
                    .map(code -> Double.isNaN(code) ? code : response.score(code))
                    .toArray();
            table.numbers("observed", aligned(observed))
                    .numbers("residual", aligned(predicted.each(row -> observed[row] - values[row])));
        }
        return table.build();
    }

    /**
     * Returns the columns of {@link #table()}, with lower and upper: Wald limits at a level such as 0.95. They are made
     * on the log or logit scale where the quantity is bounded, so they stay in its range.
     */
    public Table table(double level) {
        double criticalValue = Distributions.criticalValue(level, Double.POSITIVE_INFINITY);
        Bounds range = predicted.predictand.range();
        return table().with(
                        "lower",
                        aligned(predicted.each(
                                row -> Intervals.limit(range, values[row], -criticalValue * errors[row]))))
                .with(
                        "upper",
                        aligned(predicted.each(
                                row -> Intervals.limit(range, values[row], criticalValue * errors[row]))));
    }

    /** Counts the rows by their observed category, one to a row, and their likeliest, one to a column.
     * @throws InvalidInputException unless the response is ordinal and the table has it */
    public Table observedByPredicted() {
        List<String> categories = categories();
        if (categories.isEmpty() || coded.observed().isEmpty()) {
            throw new InvalidInputException(
                    "A table of observed by predicted categories needs an ordinal response, and data that have it.");
        }
        double[][] counts = new double[categories.size()][categories.size()];
        double[] observed = observed();
        IntStream.range(0, values.length)
                .filter(row -> !Double.isNaN(observed[row]) && !predicted.isEmpty(row))
                .forEach(row -> counts[predicted.likeliest(row)][(int) observed[row]]++);
        Table.Builder table = Table.builder("categories").text("observed", categories.toArray(String[]::new));
        IntStream.range(0, counts.length).forEach(j -> table.numbers("predicted_" + categories.get(j), counts[j]));
        return table.build();
    }

    /** Returns the observations as the family codes them. A category that the fit never saw counts as missing. */
    private double[] observed() {
        Column column = coded.observed().orElseThrow();
        List<String> labels = response.fitted.categories();
        return predicted.each(row -> {
            int code = Math.max(labels.indexOf(column.text(row)), labels.indexOf(Numbers.format(column.number(row))));
            return labels.isEmpty() ? column.number(row) : code < 0 ? Double.NaN : code;
        });
    }

    private double[] aligned(double[] ofCoded) {
        double[] all = new double[data.rows()];
        Arrays.fill(all, Double.NaN);
        IntStream.range(0, ofCoded.length).forEach(row -> all[coded.rows()[row]] = ofCoded[row]);
        return all;
    }
}
