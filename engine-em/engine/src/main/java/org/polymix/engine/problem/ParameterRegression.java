package org.polymix.engine.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.internal.Results;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.ParameterDesign;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Parameter;
import org.polymix.engine.algebra.Csr;
import org.polymix.engine.algebra.Matrices;

/** One of a family's parameters as a linear predictor: an offset, and fixed effects that are standardised as X is. */
public final class ParameterRegression {
    /** This far from its start a logarithm or a logit is at its limit. Farther out, a family might overflow. */
    private static final double FAR = 100;

    /** The parameter on its natural scale, and its index among the family's. */
    public final Parameter natural;

    final int index;

    /** The index of its first coefficient among the parameters that are estimated. */
    public final int first;

    public final FixedScaling scaling;

    /** The columns of its design that have a coefficient. */
    public final List<String> terms;

    /** The coefficients on the standardised scale, each named as it is reported. */
    public final List<Parameter> coefficients = new ArrayList<>();

    /** The Cholesky factor of the mean over the rows of the design's squares and products. */
    public final double[][] root;

    /** The family's own start, on the scale of the linear predictor. */
    public final double start;

    final Csr design;
    private final ParameterDesign given;

    ParameterRegression(Parameter natural, int index, int first, Response response) {
        this.natural = natural;
        this.index = index;
        this.first = first;
        given = Objects.requireNonNull(response.parameterDesigns().get(natural.name()));
        scaling = new FixedScaling(
                Response.builder(response.observations(), response.family())
                        .fixed(given.names(), given.matrix())
                        .build(),
                false);
        if (natural.isThreshold() || scaling.kept.isEmpty()) {
            throw new InvalidInputException("The parameter '" + natural.name() + "' of '" + response.name()
                    + (natural.isThreshold()
                            ? "' is a threshold, and cannot have fixed effects."
                            : "' has no fixed effect. Give it at least an intercept."));
        }
        Csr.Builder builder = new Csr.Builder(
                response.rows(), scaling.kept.size(), given.matrix().start(response.rows()));
        IntStream.range(0, response.rows()).forEach(scaling.rowWriter(builder, 0));
        design = builder.build();
        terms = scaling.kept.stream().map(given.names()::get).toList();
        // The start is the family's own in every row, as nearly as the design allows.
        double[] target = new double[design.rows];
        Arrays.fill(target, 1.0 / design.rows);
        root = Matrices.forcedCholesky(design.gram(target));
        start = natural.bounds().toLink(natural.start());
        Arrays.setAll(target, row -> (start - given.offset(row)) / design.rows);
        double[] constant = Matrices.choleskySolve(root, design.transposeTimes(target));
        for (int k = 0; k < constant.length; k++) {
            coefficients.add(Parameter.free(Results.Coefficient.name(natural.name(), terms.get(k)), constant[k]));
        }
    }

    /** Tells whether one of the parameters that are estimated is among its coefficients. */
    public boolean has(int parameter) {
        return parameter >= first && parameter < first + coefficients.size();
    }

    /** Returns its value in one row, given all the parameters that are estimated. */
    double value(int row, double[] parameters) {
        double sum = given.offset(row);
        for (int k = design.start[row]; k < design.start[row + 1]; k++) {
            sum += design.value[k] * parameters[first + design.column[k]];
        }
        Bounds bounds = natural.bounds();
        return bounds.isBounded() ? bounds.fromLink(Math.max(start - FAR, Math.min(sum, start + FAR))) : sum;
    }

    /** Returns its linear predictor in every row without the offset, given its own coefficients alone. */
    public double[] predictors(double[] own) {
        double[] predictors = new double[design.rows];
        Arrays.setAll(predictors, row -> design.dot(row, own));
        return predictors;
    }

    /** Returns how far one row's linear predictor is from the family's start, given its part without the offset. */
    public double moved(int row, double predictor) {
        return predictor + given.offset(row) - start;
    }

    /** Returns the entries of one row, as a key that equal rows share. */
    DoubleStream key(int row) {
        DoubleStream entries = IntStream.range(design.start[row], design.start[row + 1])
                .boxed()
                .flatMapToDouble(k -> DoubleStream.of(first + design.column[k], design.value[k]));
        return DoubleStream.concat(DoubleStream.of(given.offset(row)), entries);
    }
}
