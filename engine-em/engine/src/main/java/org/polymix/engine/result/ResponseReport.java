package org.polymix.engine.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Matrix;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.internal.Results;
import org.polymix.api.model.Components;
import org.polymix.api.spi.Parameter;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Outcome;
import org.polymix.engine.problem.ParameterRegression;
import org.polymix.engine.problem.Part;
import org.polymix.engine.solve.Uncertainty;

/** One response's fixed effects and family parameters in the data's units. */
final class ResponseReport {
    final List<Quantity> fixed = new ArrayList<>();
    final List<Quantity> family = new ArrayList<>();

    final ResponseFit result;

    ResponseReport(Part part, double[] parameters, Uncertainty uncertainty, @Nullable BlockReport errors) {
        Outcome outcome = part.outcome;
        List<Estimate> fixedEstimates = new ArrayList<>();
        List<String> names = outcome.fixedNames();
        for (double[] gradient : fixedGradients(part, parameters.length)) {
            Quantity quantity = new Quantity(Vectors.dot(gradient, parameters), gradient);
            fixedEstimates.add(quantity.named(part.name(), names.get(fixed.size()), uncertainty));
            fixed.add(quantity);
        }
        List<Estimate> familyEstimates = new ArrayList<>();
        CovarianceBlock covariance = errors == null ? null : errors.result;

        for (int j = 0; j < part.own.length; j++) {
            Quantity quantity = familyParameter(part, j, parameters);
            if (j == 0 && outcome.exact.isGaussian()) {

                covariance = independent(quantity.named(part.name(), "var(Residual)", uncertainty, true));
            } else {
                family.add(quantity);
                familyEstimates.add(familyEstimate(part, j, quantity, uncertainty));
            }
        }
        result = new Results.OfResponse(
                part.name(),
                outcome.exact.name(),
                outcome.response.rows(),
                outcome.coded.categories(),
                List.copyOf(fixedEstimates),
                List.copyOf(familyEstimates),
                Optional.ofNullable(covariance),
                List.copyOf(outcome.scaling.aliases),
                outcome.response.modifications(),
                outcome.regressions.stream()
                        .collect(Collectors.toUnmodifiableMap(r -> r.natural.name(), r -> r.natural.bounds())),
                outcome.regressions.stream()
                        .collect(Collectors.toUnmodifiableMap(
                                r -> r.natural.name(), r -> List.copyOf(r.scaling.aliases))));
    }

    private static Estimate familyEstimate(Part part, int j, Quantity quantity, Uncertainty uncertainty) {
        ParameterRegression regression = part.outcome.regression(j).orElse(null);
        if (regression != null) {
            String term = regression.terms.get(j - regression.first);
            return new Results.Coefficient(
                    part.name(), regression.natural.name(), term, quantity.value, quantity.standardError(uncertainty));
        }
        Parameter own = part.outcome.parameters.get(j);
        return Results.Bounded.of(quantity.named(part.name(), own.name(), uncertainty, own.isPositive()), own.bounds());
    }

    /** Returns the rows of T, over all parameters. */
    static double[][] fixedGradients(Part part, int parameters) {
        double[][] toData = part.outcome.scaling.toData();
        double[][] gradients = new double[toData.length][parameters];
        for (int i = 0; i < toData.length; i++) {
            System.arraycopy(toData[i], 0, gradients[i], part.firstFixed, toData.length);
        }
        return gradients;
    }

    static Quantity familyParameter(Part part, int j, double[] parameters) {
        Parameter parameter = part.outcome.parameters.get(j);
        double value = part.familyParameters(parameters)[j];
        double[] gradient = new double[parameters.length];
        ParameterRegression regression = part.outcome.regression(j).orElse(null);
        if (regression != null) {
            double[] toData = regression.scaling.toData()[j - regression.first];
            System.arraycopy(toData, 0, gradient, part.own[regression.first], toData.length);
            return new Quantity(Vectors.dot(gradient, parameters), gradient);
        }
        gradient[part.own[j]] = parameter.bounds().slope(value);
        if (parameter.isThreshold()) {
            for (int c = part.firstFixed; c < part.endFixed; c++) {
                gradient[c] = -part.outcome.scaling.constant(c - part.firstFixed);
                value += gradient[c] * parameters[c];
            }
        }
        return new Quantity(value, gradient);
    }

    /** A method may treat a normal response as it does any other, and its variance is then a family parameter. */
    private static CovarianceBlock independent(Estimate variance) {
        return new Results.Covariance(
                variance.owner(),
                "independent",
                Components.of("Residual"),
                Matrix.of(1, 1, variance.value()),
                Matrix.of(1, 1, variance.standardError()),
                Matrix.of(1, 1, Double.NaN),
                List.of(variance),
                1,
                false,
                Optional.empty(),
                List.of());
    }
}
