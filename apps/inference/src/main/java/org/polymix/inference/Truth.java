package org.polymix.inference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.fit.ResponseFit;
import org.polymix.inference.fitted.FittedRelations;
import org.polymix.inference.fitted.RowParameters;
import org.polymix.inference.simulation.ResponseSampler;

/** The parameters that data are simulated from. Immutable: each {@code with} method returns a changed copy. */
public final class Truth {
    private final Map<String, Map<String, Double>> fixed = new HashMap<>();
    private final Map<String, double[]> families = new HashMap<>();
    private final Map<String, List<RowParameters.Key>> familyKeys = new HashMap<>();
    private final Map<String, Matrix> groups = new HashMap<>();
    private final Map<String, Matrix> residuals = new HashMap<>();
    private final Map<String, double[]> relations = new HashMap<>();
    private final Map<String, double[]> residualRelations = new HashMap<>();
    private double degrees = Double.POSITIVE_INFINITY;
    private boolean separated;

    private Truth() {}

    /** Returns parameters of which none is set yet. */
    public static Truth empty() {
        return new Truth();
    }

    /** Returns the estimates of a fit. */
    public static Truth of(Fit fit) {
        Truth truth = new Truth();
        for (ResponseFit response : fit.responses()) {
            truth.fixed.put(
                    response.name(),
                    response.fixed().stream().collect(Collectors.toMap(Estimate::term, Estimate::value)));
            truth.familyKeys.put(response.name(), RowParameters.Key.ofFamily(response));
            truth.families.put(
                    response.name(),
                    response.familyParameters().stream()
                            .mapToDouble(Estimate::value)
                            .toArray());
        }
        fit.random().forEach(block -> truth.groups.put(block.name(), block.covariance()));
        fit.residual().forEach(block -> truth.residuals.put(block.name(), block.covariance()));
        fit.random().forEach(block -> truth.relations.put(block.name(), FittedRelations.parameters(block)));
        fit.residual().forEach(block -> truth.residualRelations.put(block.name(), FittedRelations.parameters(block)));
        truth.separated = fit.unbounded().rows() > 0;
        return truth;
    }

    /** Sets a response's fixed effects by name. Those not named are zero. */
    public Truth withFixed(String response, Map<String, Double> values) {
        return changed(copy -> copy.fixed.put(response, Map.copyOf(values)));
    }

    /**
     * Sets the parameters of a response's family and modifiers, such as thresholds or a shape. One that differs by row
     * gives way to a coefficient for each column of its design.
     */
    public Truth withFamily(String response, double... values) {
        return changed(copy -> {
            copy.families.put(response, values.clone());
            copy.familyKeys.remove(response);
        });
    }

    /** Sets the covariance of a group's effects. */
    public Truth withGroup(String group, Matrix covariance) {
        return changed(copy -> copy.groups.put(group, covariance));
    }

    /** Sets the residual covariance of a normal response, which is 1 by 1 for independent errors. */
    public Truth withResidual(String response, Matrix covariance) {
        return changed(copy -> copy.residuals.put(response, covariance));
    }

    /** Sets the natural parameters of the relation between a group's levels, such as a range, in its own order. */
    public Truth withRelation(String group, double... natural) {
        return changed(copy -> copy.relations.put(group, natural.clone()));
    }

    /** Sets the natural parameters of the relation between a response's residuals. */
    public Truth withResidualRelation(String response, double... natural) {
        return changed(copy -> copy.residualRelations.put(response, natural.clone()));
    }

    /**
     * Draws each level's effects from a t distribution with over 2 degrees of freedom, scaled to the same covariance.
     * Related levels are weighted sums of such draws.
     */
    public Truth withStudentEffects(double degreesOfFreedom) {
        if (!(degreesOfFreedom > 2)) {
            throw new InvalidInputException(
                    "Effects with a t distribution need over 2 degrees of freedom, or they have no variance.");
        }
        return changed(copy -> copy.degrees = degreesOfFreedom);
    }

    /** Returns a fixed effect. */
    public double fixed(String response, String name) {
        return fixed.getOrDefault(response, Map.of()).getOrDefault(name, 0.0);
    }

    /** Returns the parameters of a response's family. */
    public double[] family(String response) {
        return families.getOrDefault(response, new double[0]).clone();
    }

    /** Returns the covariance of a group's effects, if it is set. */
    public Optional<Matrix> group(String name) {
        return Optional.ofNullable(groups.get(name));
    }

    /** Returns a response's residual covariance, if it is set. */
    public Optional<Matrix> residual(String response) {
        return Optional.ofNullable(residuals.get(response));
    }

    ResponseSampler.TrueValues ofResponse(String name) {
        return new ResponseSampler.TrueValues(
                fixed.getOrDefault(name, Map.of()),
                family(name),
                Optional.ofNullable(familyKeys.get(name)),
                residual(name),
                residualRelations.getOrDefault(name, new double[0]).clone());
    }

    double[] relation(String group) {
        return relations.getOrDefault(group, new double[0]).clone();
    }

    boolean isSeparated() {
        return separated;
    }

    double degrees() {
        return degrees;
    }

    private Truth changed(Consumer<Truth> change) {
        Truth copy = new Truth();
        copy.fixed.putAll(fixed);
        copy.families.putAll(families);
        copy.familyKeys.putAll(familyKeys);
        copy.groups.putAll(groups);
        copy.residuals.putAll(residuals);
        copy.relations.putAll(relations);
        copy.residualRelations.putAll(residualRelations);
        copy.degrees = degrees;
        copy.separated = separated;
        change.accept(copy);
        return copy;
    }
}
