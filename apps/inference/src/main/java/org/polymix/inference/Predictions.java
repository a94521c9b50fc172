package org.polymix.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Alias;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Group;
import org.polymix.api.model.SparseMatrix;
import org.polymix.files.Numbers;
import org.polymix.tables.Column;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Coder;

/**
 * The predictions for a table, with one row for each of its rows. A row that has a missing predictor or is not
 * estimable has NaN, while one with a missing group is predicted as in a new one. One that separation predicts
 * perfectly has its limit, and NaN for its error.
 */
public final class Predictions {
    private static final double ROUNDED = 1e-4;

    private final String target;
    private final Table data;
    private final Coder.Coded coded;
    private final FittedResponse response;
    private final boolean link;
    private final Predictand predictand;
    private final double[] eta;

    /** The variance of η that is averaged over. */
    private final double[] spread;

    private final Determinacy determinacy;
    private final double[] values;
    private final double[] errors;
    private final Supplier<SparseMatrix> gradient;
    private final List<String> warnings = new ArrayList<>();

    private Predictions(Engine engine, SavedFit saved, String target, Table data, PredictOptions options) {
        this.target = target;
        this.data = data;
        Fit fit = saved.fit();
        warnings.addAll(saved.provenance().check(engine, false));
        Coder.Coded rows = saved.coder().code(target, data, options.effects() != PredictOptions.Treatment.NONE);
        NewTimes times = new NewTimes(engine, fit, rows, data);
        coded = times.coded;
        warnings.addAll(times.warnings);
        ResponseFit fitted = fit.response(coded.design().name());
        response = new FittedResponse(
                engine,
                fitted,
                saved.fingerprints().get(fit.responses().indexOf(fitted)).familyParameters(),
                rows.design());
        predictand = new Predictand(response, options);
        link = options.linkScale();
        boolean given = options.effects() == PredictOptions.Treatment.PREDICTED;
        LinearPredictor predictor = new LinearPredictor(fit, coded.design());
        eta = each(row -> predictor.fixed[row] + (given ? predictor.random[row] : 0));
        spread = given || link ? new double[eta.length] : times.plus(predictor.priorVariances(engine, false), row -> 1);
        Optional<List<Alias>> aliases =
                saved.aliases(engine, fitted, coded.design().fixedNames());
        determinacy =
                new Determinacy(fit, response, aliases.orElse(List.of()), coded.design(), link, eta, predictor.fixed);
        double[][] slopes = new double[eta.length][];
        Arrays.setAll(slopes, row -> predictand.slopes(row, eta[row], spread[row]));
        for (int j = 1; j < slopes[0].length; j++) {
            int parameter = j;
            determinacy.exclude(response.rows.aliased(j - 1, fitted).and(row -> slopes[row][parameter] != 0));
        }
        Arrays.setAll(slopes, row -> response.rows.chain(row, slopes[row]));
        gradient = () -> predictor.gradient(slopes);
        values = each(this::prediction);
        double[] variances = options.standardErrors()
                ? times.plus(predictor.errorVariances(engine, slopes, given), row -> given ? slopes[row][0] : 0)
                : each(row -> Double.NaN);
        errors = each(row -> determinacy.of(row) == Determinacy.State.ESTIMABLE && !Double.isNaN(values[row])
                ? Math.sqrt(variances[row])
                : Double.NaN);
        addWarnings(fit, given);
        if (given) {
            rows.missing().forEach(this::warnOfMissing);
        }
        if (aliases.isEmpty()) {
            warnings.add("This fit dropped columns, and its file is too old to say how they depend on the others. So"
                    + " a row that is not estimable, as in an empty cell of an interaction, still gets a number. Fit"
                    + " and save again, or put the fitted data back at " + String.join(" and ", saved.data()) + ".");
        }
    }

    /** Predicts the rows of a table, coded as the fitted rows were.
     * @throws InvalidInputException for a missing column or offset, or a new level of a fixed factor */
    public static Predictions of(Engine engine, SavedFit saved, Table data, PredictOptions options) {
        List<String> targets = saved.targets();
        String target = options.target()
                .or(() -> targets.stream()
                        .filter(name -> saved.coder().suits(name, data))
                        .findFirst())
                .orElse(targets.get(0));
        if (!targets.contains(target)) {
            throw InvalidInputException.unknown("response", target, targets);
        }
        return new Predictions(engine, saved, target, data, options);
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
        SparseMatrix sparse = gradient.get();
        double[][] rows = new double[data.rows()][sparse.columns()];
        Stream.of(rows).forEach(row -> Arrays.fill(row, Double.NaN));
        for (int row = 0; row < eta.length; row++) {
            if (determinacy.of(row) == Determinacy.State.ESTIMABLE && !Double.isNaN(values[row])) {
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
        return aligned(each(row -> probability(category, row)));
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
                    DoubleStream.of(aligned(each(row -> determinacy.isEmpty(row) ? Double.NaN : likeliest(row))))
                            .mapToObj(j -> Double.isNaN(j) ? "" : categories.get((int) j))
                            .toArray(String[]::new));
        }
        if (coded.observed().isPresent()
                && predictand.isMean()
                && response.family.censoring().isEmpty()) {
            double[] observed = DoubleStream.of(observed())
                    .map(code -> Double.isNaN(code) ? code : response.score(code))
                    .toArray();
            table.numbers("observed", aligned(observed))
                    .numbers("residual", aligned(each(row -> observed[row] - values[row])));
        }
        return table.build();
    }

    /**
     * Returns the columns of {@link #table()}, with lower and upper: Wald limits at a level such as 0.95. They are made
     * on the log or logit scale where the quantity is bounded, so they stay in its range.
     */
    public Table table(double level) {
        double reach = Distributions.within(level, Double.POSITIVE_INFINITY);
        Bounds range = predictand.range();
        return table().with("lower", aligned(each(row -> Intervals.limit(range, values[row], -reach * errors[row]))))
                .with("upper", aligned(each(row -> Intervals.limit(range, values[row], reach * errors[row]))));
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
        IntStream.range(0, eta.length)
                .filter(row -> !Double.isNaN(observed[row]) && !determinacy.isEmpty(row))
                .forEach(row -> counts[likeliest(row)][(int) observed[row]]++);
        Table.Builder table = Table.builder("categories").text("observed", categories.toArray(String[]::new));
        IntStream.range(0, counts.length).forEach(j -> table.numbers("predicted_" + categories.get(j), counts[j]));
        return table.build();
    }

    /** Returns the observations as the family codes them. A category that the fit never saw counts as missing. */
    private double[] observed() {
        Column column = coded.observed().orElseThrow();
        List<String> labels = response.fitted.categories();
        return each(row -> {
            int code = Math.max(labels.indexOf(column.text(row)), labels.indexOf(Numbers.format(column.number(row))));
            return labels.isEmpty() ? column.number(row) : code < 0 ? Double.NaN : code;
        });
    }

    private double prediction(int row) {
        if (determinacy.of(row) != Determinacy.State.LIMIT) {
            return determinacy.isEmpty(row) ? Double.NaN : predictand.value(row, eta[row], spread[row]);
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

    private double probability(int category, int row) {
        if (determinacy.of(row) != Determinacy.State.ESTIMABLE) {
            return determinacy.isEmpty(row)
                    ? Double.NaN
                    : Math.rint(response.at(row).probability(category, eta[row]));
        }
        FittedResponse fitted = response.at(row);
        return FittedResponse.average(at -> fitted.probability(category, at), eta[row], spread[row]);
    }

    private int likeliest(int row) {
        return IntStream.range(0, categories().size())
                .boxed()
                .max(Comparator.comparingDouble(j -> probability(j, row)))
                .orElseThrow();
    }

    private void addWarnings(Fit fit, boolean given) {
        warnings.addAll(data.warnings());
        if (!fit.converged()) {
            warnings.add("The saved fit did not converge, so these predictions are unreliable.");
        }
        if (eta.length < data.rows()) {
            warnings.add((data.rows() - eta.length) + " of " + data.rows()
                    + " rows have no prediction, for a missing cell or a value outside the breaks or levels of"
                    + " a term.");
        }
        warnings.addAll(determinacy.warnings(coded.rows()));
        long undefined = IntStream.range(0, eta.length)
                .filter(row -> Double.isNaN(values[row]) && !determinacy.isEmpty(row))
                .count();
        if (undefined > 0) {
            warnings.add(
                    undefined + " of " + data.rows() + " rows have no prediction, since the family has no mean there,"
                            + " as when the link takes it out of its range"
                            + (FittedResponse.hasColumns(response.family)
                                    ? " or the density's total is not one at the row's columns."
                                    : "."));
        }
        if (!link && response.family.censoring().isPresent()) {
            warnings.add("The predictions take the column for '"
                    + response.family.censoring().get()
                    + "' as zero in every row. So a censored response is predicted as it is before censoring.");
        }
        for (Group group : given ? coded.groups() : List.<Group>of()) {
            int known = fit.effects(group.name()).group().levels().size();
            if (group.levels().size() > known) {
                warnings.add("'" + group.name() + "' has levels that were not fitted ("
                        + (group.levels().size() - known) + ", such as '"
                        + group.levels().get(known)
                        + "'). Their effects are taken as zero, with the variance of the group.");
            }
        }
    }

    private void warnOfMissing(String group, SparseMatrix z) {
        long count = IntStream.range(0, z.rows())
                .filter(row -> z.start(row + 1) > z.start(row))
                .count();
        if (count > 0) {
            warnings.add(count + " of " + data.rows() + " rows have no level of '" + group
                    + "', so they are predicted at the population level. Its effects are taken as zero there,"
                    + " with the variance of the group.");
        }
    }

    private double[] each(IntToDoubleFunction ofRow) {
        return IntStream.range(0, coded.rows().length).mapToDouble(ofRow).toArray();
    }

    private double[] aligned(double[] ofCoded) {
        double[] all = new double[data.rows()];
        Arrays.fill(all, Double.NaN);
        IntStream.range(0, ofCoded.length).forEach(row -> all[coded.rows()[row]] = ofCoded[row]);
        return all;
    }
}
