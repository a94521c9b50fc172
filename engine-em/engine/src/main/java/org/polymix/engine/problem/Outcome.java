package org.polymix.engine.problem;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Parameter;

/** A response with its family: the coded observations, the family's parameters and the standardised X. */
public final class Outcome {
    public final Response response;

    /** The family that the user named, and the one that the method works with. */
    public final Family exact;

    public final Family family;
    public final Observations coded;

    /** The working family's parameters, whose first ones are the exact family's. */
    public final List<Parameter> parameters;

    public final int exactParameters;
    public final FixedScaling scaling;

    /** The family's parameters that differ by row. */
    public final List<ParameterRegression> regressions;

    /** The units of a Gaussian response; null for any other. */
    public final @Nullable ResidualUnits units;

    Outcome(Response response, Family exact, Family family) {
        this.response = response;
        this.exact = exact;
        this.family = family;
        regressions = exact instanceof RegressedFamily regressed ? List.copyOf(regressed.regressions) : List.of();
        try {
            coded = exact.code(response.observations());
            exactParameters = exact.parameters(coded).size();
            parameters = family.isGaussian() ? List.of() : List.copyOf(family.parameters(coded));
        } catch (RuntimeException | LinkageError e) {
            throw Origins.blame("family", exact, e);
        }
        if (response.residual().isPresent() && !family.isGaussian()) {
            throw new InvalidInputException(
                    "A residual covariance needs a plain normal response, but '" + response.name() + "' has the family "
                            + exact.name() + (response.modifications().isEmpty() ? "" : ", modified")
                            + ". Give the structure to a random effect instead.");
        }
        scaling = new FixedScaling(response, parameters.stream().anyMatch(Parameter::isThreshold));
        units = family.isGaussian() ? new ResidualUnits(response) : null;
    }

    /** Returns the response's row that stands at a place among its rows in the stack. */
    public int row(int place) {
        return units == null ? place : units.order[place];
    }

    /** Returns the names of the fixed effects that are estimated. */
    public List<String> fixedNames() {
        return scaling.kept.stream().map(response.fixedNames()::get).toList();
    }

    /** Returns the regressions of the parameters whose range has an end, which they may run to. */
    public List<ParameterRegression> boundedRegressions() {
        return regressions.stream()
                .filter(regression -> regression.natural.bounds().isBounded())
                .toList();
    }

    /** Returns the regression that one of the parameters is a coefficient of, if there is one. */
    public Optional<ParameterRegression> regression(int parameter) {
        return regressions.stream()
                .filter(regression -> regression.has(parameter))
                .findFirst();
    }

    /** Returns the parameter that one of those estimated is, or is a coefficient of. */
    public Parameter natural(int parameter) {
        return regression(parameter).map(regression -> regression.natural).orElse(parameters.get(parameter));
    }

    /** Tells whether a parameter is estimated as a logarithm or a logit, so that its steps have a natural size. */
    public boolean isLinked(int parameter) {
        return natural(parameter).bounds().isBounded();
    }
}
