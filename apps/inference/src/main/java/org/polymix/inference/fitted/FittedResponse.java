package org.polymix.inference.fitted;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.Engine;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Modifications;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Modifier;
import org.polymix.api.spi.Support;
import org.polymix.files.Numbers;

/**
 * A response's family at one row's parameters and columns. An ordinal mean is in the categories' own numbers, or else
 * 1, 2, 3.
 */
public final class FittedResponse {
    private static final int MOST_POINTS = 600;

    public final ResponseFit fitted;
    public final Family family;
    public final RowParameters rows;
    private final Response design;
    /** The family with its link, but with no modifier. */
    private final Family plain;
    /** The indices of the parameters that are chances of a structural zero. */
    private final int[] structural;

    private final double[] parameters;
    private final double[] scores;

    /** Takes the first row's parameters, and no row's columns. {@link #at} gives the distribution of a row. */
    public FittedResponse(Engine engine, ResponseFit fitted, int familyParameters, Response design) {
        this.fitted = fitted;
        this.design = design;
        Modifications modifications = fitted.modifications();
        family = engine.family(fitted.family(), modifications);
        plain = engine.family(fitted.family(), modifications.ofFamily());
        rows = RowParameters.of(fitted, familyParameters, design);
        structural = modifications.modifiers().stream()
                .flatMap(name -> engine.plugin(Modifier.class, name).structuralZero().stream())
                .mapToInt(rows.names()::lastIndexOf)
                .toArray();
        parameters = family.isGaussian()
                ? new double[] {fitted.residual().orElseThrow().covariance().get(0, 0)}
                : rows.at(0);
        double[] numbers =
                fitted.categories().stream().mapToDouble(Numbers::parse).toArray();
        scores = DoubleStream.of(numbers).allMatch(Double::isFinite)
                ? numbers
                : IntStream.rangeClosed(1, numbers.length).asDoubleStream().toArray();
    }

    public static FittedResponse of(Engine engine, Response response, Fit fit) {
        Family family = engine.family(response.family(), response.modifications());
        return new FittedResponse(
                engine,
                fit.response(response.name()),
                family.isGaussian()
                        ? 0
                        : family.parameters(family.code(response.observations()))
                                .size(),
                response);
    }

    public FittedResponse at(int row) {
        double[] own = fitted.modifications().regressed().isEmpty() ? parameters : rows.at(row);
        if (!hasColumns(family)) {
            return fitted.modifications().regressed().isEmpty() ? this : new FittedResponse(this, own);
        }
        ToDoubleFunction<String> values = columns(design, row);
        return new FittedResponse(this, family.withColumns(values), plain.withColumns(values), own);
    }

    /** Tells whether a family reads columns other than the marks of censoring. */
    public static boolean hasColumns(Family family) {
        return family.columns().size() > (family.censoring().isPresent() ? 1 : 0);
    }

    /** Returns a row's further columns, by their roles. */
    public static ToDoubleFunction<String> columns(Response response, int row) {
        return role -> response.column(role).applyAsDouble(row);
    }

    /** Returns a function of the row that is negative where it is censored on the left, and positive on the right. */
    public static IntToDoubleFunction censoring(Family family, Response response) {
        return family.censoring().map(response::column).orElse(row -> 0);
    }

    public static boolean isCensored(Family family, Response response) {
        return IntStream.range(0, response.rows())
                .mapToDouble(censoring(family, response))
                .anyMatch(side -> side != 0);
    }

    public static boolean isDiscrete(Family family) {
        return family.support() != Support.REAL && family.support() != Support.POSITIVE;
    }

    public boolean isOrdinal() {
        return family.support() == Support.CATEGORIES;
    }

    public double[] parameters() {
        return parameters.clone();
    }

    /** Returns the number that stands for a coded observation. */
    public double score(double code) {
        return isOrdinal() ? scores[(int) code] : code;
    }

    public double mean(double eta) {
        if (isOrdinal()) {
            return moment(eta, score -> score);
        }
        double mean = family.mean(eta, parameters);
        return isRelinked() && (mean < range().lower() || mean > range().upper()) ? Double.NaN : mean;
    }

    /** Tells whether a link was chosen, which may then have no mean for some η. */
    public boolean isRelinked() {
        return fitted.modifications().link().isPresent();
    }

    /** Returns the mean that the link gives, before any modifier. */
    public double plainMean(double eta) {
        return plain.mean(eta, parameters);
    }

    /** Returns the interval that the mean lies in. */
    public Bounds range() {
        return switch (family.support()) {
            case SUCCESSES -> Bounds.UNIT;
            case COUNTS -> Bounds.POSITIVE;
            case CATEGORIES ->
                Bounds.of(
                        DoubleStream.of(scores).min().orElseThrow(),
                        DoubleStream.of(scores).max().orElseThrow());
            case REAL, POSITIVE -> family.bounds();
        };
    }

    /** Returns the mean of a row that is no structural zero. */
    public double conditionalMean(double eta) {
        FittedResponse other = new FittedResponse(this, parameters.clone());
        IntStream.of(structural).forEach(j -> other.parameters[j] = 0);
        return other.mean(eta);
    }

    public double structuralZero() {
        return IntStream.of(structural).mapToDouble(j -> parameters[j]).reduce(0, (a, b) -> a + b - a * b);
    }

    /** Returns the variance of an observation of some size, or of the share of successes in so many trials. */
    public double variance(double eta, double size) {
        if (isOrdinal()) {
            double mean = mean(eta);
            return moment(eta, score -> (score - mean) * (score - mean));
        }
        return family.variance(eta, size, parameters) / (family.support() == Support.SUCCESSES ? size * size : 1);
    }

    public double probability(int category, double eta) {
        double[][] out = new double[1][1];
        family.derivatives(
                Batch.of(1, new double[] {category}, new double[] {1}, new double[] {eta}, parameters), 0, out);
        return Math.exp(out[0][0] + family.constant(category, 1));
    }

    /** Returns the same with one of the family's parameters moved. */
    public FittedResponse moved(int parameter, double step) {
        FittedResponse other = new FittedResponse(this, parameters.clone());
        other.parameters[parameter] += step;
        return other;
    }

    private FittedResponse(FittedResponse source, double[] parameters) {
        this(source, source.family, source.plain, parameters);
    }

    private FittedResponse(FittedResponse source, Family family, Family plain, double[] parameters) {
        rows = source.rows;
        design = source.design;
        structural = source.structural;
        fitted = source.fitted;
        this.family = family;
        this.plain = plain;
        this.parameters = parameters;
        scores = source.scores;
    }

    /** Averages over a normal predictor by the trapezoid rule, whose error falls geometrically for smooth functions. */
    public static double average(DoubleUnaryOperator function, double eta, double variance) {
        if (variance == 0) {
            return function.applyAsDouble(eta);
        }
        double deviation = Math.sqrt(variance);
        // A log link moves the mass out by one deviation, and a step must be short in η too.
        double width = 7 + Math.min(deviation, 25);
        int pointsEachSide = (int) Math.min(MOST_POINTS, Math.ceil(2 * width * Math.max(1, deviation)));
        double step = width / pointsEachSide;
        double sum = 0;
        for (int k = -pointsEachSide; k <= pointsEachSide; k++) {
            sum += Math.exp(-k * step * k * step / 2) * function.applyAsDouble(eta + deviation * k * step);
        }
        return sum * step / Math.sqrt(2 * Math.PI);
    }

    private double moment(double eta, DoubleUnaryOperator function) {
        return IntStream.range(0, scores.length)
                .mapToDouble(j -> function.applyAsDouble(scores[j]) * probability(j, eta))
                .sum();
    }
}
