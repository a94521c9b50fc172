package org.polymix.inference.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Residual;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Parameter;
import org.polymix.files.Numbers;
import org.polymix.inference.fitted.FittedResponse;
import org.polymix.inference.fitted.RowParameters;

/** Draws one response, given the effects. */
public final class ResponseSampler {
    public final List<String> warnings = new ArrayList<>();
    private final Response response;
    private final Family family;
    private final Observations coded;
    private final double[] fixed;
    private final RowParameters parameters;
    /** The role of the column that marks censored rows, if there are any. */
    private final Optional<String> censoring;

    private final @Nullable MultivariateNormal errors;

    private final Optional<UnaryOperator<double[]>> correlator;

    /**
     * The parameters of one response.
     *
     * @param fixed the coefficient of each column, which is zero for one that is not named
     * @param familyKeys those of the family's values if they are a fit's, which has none for a dropped column
     * @param relation the natural parameters of the relation between the residuals
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record TrueValues(
            Map<String, Double> fixed,
            double[] family,
            Optional<List<RowParameters.Key>> familyKeys,
            Optional<Matrix> residual,
            double[] relation) {}

    public ResponseSampler(Engine engine, Response response, TrueValues truth) {
        this.response = response;
        family = engine.family(response.family(), response.modifications());
        String name = response.name();
        correlator = response.residual()
                .flatMap(Residual::relatedness)
                .map(related ->
                        EffectSampler.correlator(engine, related, truth.relation(), "the residuals of '" + name + "'"));
        coded = family.code(response.observations());
        fixed = response.fixed()
                .times(response.fixedNames().stream()
                        .mapToDouble(column -> truth.fixed().getOrDefault(column, 0.0))
                        .toArray());
        int components = response.residual()
                .map(residual -> residual.components().size())
                .orElse(1);
        errors = family.isGaussian()
                ? new MultivariateNormal(truth.residual(), components, "the residuals of '" + name + "'")
                : null;
        List<Parameter> own = errors != null ? List.of() : family.parameters(coded);
        List<String> names = own.stream().map(Parameter::name).toList();
        List<RowParameters.Key> all = names.stream()
                .flatMap(each -> RowParameters.coefficients(each, response).stream())
                .toList();
        List<RowParameters.Key> given = truth.familyKeys()
                .filter(fitted -> !response.parameterDesigns().isEmpty())
                .orElse(all);
        if (truth.family().length < given.size()) {
            throw new InvalidInputException("The family of '" + name + "' needs true values for "
                    + all.stream().map(RowParameters.Key::printed).collect(Collectors.joining(", ")) + ".");
        }
        parameters =
                new RowParameters(names, own.stream().map(Parameter::bounds).toList(), given, truth.family(), response);
        censoring = family.censoring().filter(role -> FittedResponse.isCensored(family, response));
        if (censoring.isPresent()) {
            warnings.add("The draws of '" + name + "' take its column for '" + censoring.get()
                    + "' as zero in every row. So a censored response is drawn as it is before censoring.");
        }
        if (truth.family().length > given.stream().filter(all::contains).count()) {
            warnings.add("The dispersion of '" + name + "' belongs to no distribution, so it is simulated as 1.");
        }
        if (errors == null && response.hasWeights()) {
            warnings.add("The weights of '" + name
                    + "' belong to no distribution, so each row is simulated as one observation.");
        }
    }

    /** New values beside the old marks of censoring would be data from no model, and their fits would be biased. */
    public void requireUncensored() {
        if (censoring.isPresent()) {
            throw new InvalidInputException("Replicates of '" + response.name()
                    + "' cannot be fitted: the model does not say how its column for '" + censoring.get()
                    + "' arises, as when a row would be censored. Use {profile} for intervals, or simulate the"
                    + " values and censor them by your design's own rule.");
        }
    }

    public Observations draw(Map<String, double[]> effects, RandomGenerator random) {
        double[] eta = fixed.clone();
        response.effects().forEach((group, z) -> {
            double[] product = z.times(Objects.requireNonNull(effects.get(group)));
            Arrays.setAll(eta, row -> eta[row] + product[row]);
        });
        double[] noise = errors == null ? new double[0] : noise(errors, random);
        double[] y = new double[eta.length];
        for (int row = 0; row < y.length; row++) {
            double at = eta[row] + response.offset(row);
            if (errors == null) {
                y[row] = drawRow(row, at, random);
            } else {
                y[row] = at + noise[row] / Math.sqrt(response.weight(row));
            }
        }
        return coded.withValues(y);
    }

    private double drawRow(int row, double eta, RandomGenerator random) {
        boolean columns = FittedResponse.hasColumns(family);
        Family own = columns ? family.withColumns(FittedResponse.columns(response, row)) : family;
        double y = own.draw(eta, coded.trials(row), parameters.at(row), random);
        if (Double.isNaN(y)) {
            throw new InvalidInputException(coded.place(row) + ": '" + response.name()
                    + "' has no distribution at the linear predictor " + Numbers.format(eta) + " that was drawn. "
                    + (columns
                            ? "Check that the family's density has a total of one at this row's columns."
                            : "Choose a link that keeps the mean in its range."));
        }
        return y;
    }

    /** Returns each row's residual at a weight of 1. */
    private double[] noise(MultivariateNormal unit, RandomGenerator random) {
        Residual residual = response.residual().orElse(null);
        double[] noise = new double[response.rows()];
        if (residual == null || correlator.isPresent()) {
            Arrays.setAll(noise, row -> unit.draw(random)[0]);
            return correlator.map(mix -> mix.apply(noise)).orElse(noise);
        }
        Map<Integer, List<Integer>> units = new LinkedHashMap<>();
        for (int row = 0; row < noise.length; row++) {
            units.computeIfAbsent(residual.unit(row), key -> new ArrayList<>()).add(row);
        }
        for (List<Integer> rows : units.values()) {
            double[] normals = unit.normals(random);
            rows.forEach(row -> noise[row] = unit.component(residual.component(row), normals));
        }
        return noise;
    }
}
