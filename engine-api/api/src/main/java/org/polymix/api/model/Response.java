package org.polymix.api.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;

/** One response of a model: its rows, family and linear predictor η = Xβ + offset + Σ Z b. Immutable. */
public final class Response {
    private final Observations observations;
    private final String family;
    private final List<String> fixedNames;
    private final SparseMatrix fixed;
    private final Map<String, SparseMatrix> effects;
    private final double @Nullable [] offset;
    private final double @Nullable [] weights;
    private final @Nullable Residual residual;
    private final Modifications modifications;
    private final Map<String, ParameterDesign> parameterDesigns;
    private final Map<String, double[]> columns;

    private Response(Builder builder) {
        modifications = builder.modifications;
        parameterDesigns = Map.copyOf(builder.parameterDesigns);
        columns = Map.copyOf(builder.columns);
        observations = builder.observations;
        family = builder.family;
        fixedNames = List.copyOf(builder.fixedNames);
        fixed = builder.joinFixed();
        effects = Collections.unmodifiableMap(new LinkedHashMap<>(builder.effects));
        offset = builder.offset;
        weights = builder.weights;
        residual = builder.residual;
    }

    /** Starts a response of the named family, with no fixed effects, not even an intercept. */
    public static Builder builder(Observations observations, String family) {
        return new Builder(observations, family);
    }

    /** Returns this response with other observed values, as a simulation needs. */
    public Response withObservations(Observations others) {
        Checks.length("The observations of '" + name() + "'", others.size(), rows());
        return copy(others).build();
    }

    /** Returns this response with other values in a further column, as a simulation of censoring needs. */
    public Response withColumn(String role, double... values) {
        return copy(observations).column(role, values).build();
    }

    /** Returns this response with another residual covariance. */
    public Response withResidual(Residual other) {
        return copy(observations).residual(other).build();
    }

    private Builder copy(Observations others) {
        Builder builder = new Builder(others, family).fixed(fixedNames, fixed);
        builder.effects.putAll(effects);
        builder.offset = offset;
        builder.weights = weights;
        builder.residual = residual;
        builder.modifications = modifications;
        builder.parameterDesigns.putAll(parameterDesigns);
        builder.columns.putAll(columns);
        return builder;
    }

    /** Returns the name. */
    public String name() {
        return observations.name();
    }

    /** Returns the number of rows. */
    public int rows() {
        return observations.size();
    }

    /** Returns the observed values. */
    public Observations observations() {
        return observations;
    }

    /** Returns the name of the family. */
    public String family() {
        return family;
    }

    /** Returns the names of the columns of X. */
    public List<String> fixedNames() {
        return fixedNames;
    }

    /** Returns X. */
    public SparseMatrix fixed() {
        return fixed;
    }

    /** Returns Z for each group that this response uses, by the group's name. */
    public Map<String, SparseMatrix> effects() {
        return effects;
    }

    /** Returns a row's offset, which is 0 if none was given. */
    public double offset(int row) {
        return offset == null ? 0 : offset[row];
    }

    /** Tells whether weights were given. */
    public boolean hasWeights() {
        return weights != null;
    }

    /** Returns a row's weight, which is 1 if none was given. */
    public double weight(int row) {
        return weights == null ? 1 : weights[row];
    }

    /** Returns the residual covariance, unless the errors are independent with one variance. */
    public Optional<Residual> residual() {
        return Optional.ofNullable(residual);
    }

    /** Returns the link, the modifiers, and the names of the parameters that differ by row. */
    public Modifications modifications() {
        return modifications;
    }

    /** Returns the design of each parameter that differs by row. */
    public Map<String, ParameterDesign> parameterDesigns() {
        return parameterDesigns;
    }

    /** Returns the roles of the further columns. */
    public Set<String> columns() {
        return columns.keySet();
    }

    /** Returns a further column, as a function of the row. */
    public IntToDoubleFunction column(String role) {
        double[] values = columns.get(role);
        if (values == null) {
            throw new InvalidInputException("The family of '" + name() + "' needs a column for '" + role
                    + "'. Name it, as in {column = " + role + "=NAME}.");
        }
        return row -> values[row];
    }

    /** Collects the parts of a response. Each is checked and copied as it is given. */
    public static final class Builder {
        private final Observations observations;
        private final String family;
        private final List<String> fixedNames = new ArrayList<>();
        private final List<SparseMatrix> fixed = new ArrayList<>();
        private final Map<String, SparseMatrix> effects = new LinkedHashMap<>();
        private double @Nullable [] offset;
        private double @Nullable [] weights;
        private @Nullable Residual residual;
        private Modifications modifications = Modifications.NONE;
        private final Map<String, ParameterDesign> parameterDesigns = new HashMap<>();
        private final Map<String, double[]> columns = new HashMap<>();

        private Builder(Observations observations, String family) {
            if (observations.size() == 0) {
                throw new InvalidInputException("The response '" + observations.name() + "' has no rows.");
            }
            this.observations = observations;
            this.family = family;
        }

        /** Adds a column of ones to X, named {@code (Intercept)}. */
        public Builder intercept() {
            return fixed(List.of("(Intercept)"), SparseMatrix.indicators(1, new int[observations.size()]));
        }

        /** Adds one column to X. */
        public Builder fixed(String name, double... column) {
            SparseMatrix.Builder matrix = SparseMatrix.builder(1);
            for (double value : Checks.finite(about("column " + name), column, observations.size())) {
                matrix.add(0, value).endRow();
            }
            return fixed(List.of(name), matrix.build());
        }

        /** Adds columns to X. One that the earlier ones determine is dropped by the fit, with a warning. */
        public Builder fixed(List<String> names, SparseMatrix columns) {
            Checks.length(about("rows of X"), columns.rows(), observations.size());
            Checks.length(about("names of X"), names.size(), columns.columns());
            fixedNames.addAll(names);
            fixed.add(columns);
            return this;
        }

        /** Adds a group's effects, through a design with the columns that {@link Group#column} numbers. */
        public Builder effects(String group, SparseMatrix design) {
            Checks.length(about("rows of Z for " + group), design.rows(), observations.size());
            if (effects.putIfAbsent(group, design) != null) {
                throw new InvalidInputException(about("effects of " + group) + " were given twice.");
            }
            return this;
        }

        /** Sets a known term of the linear predictor. */
        public Builder offset(double... values) {
            offset = Checks.finite(about("offsets"), values, observations.size());
            return this;
        }

        /**
         * Sets positive weights. A normal row's residual variance is divided by its weight; any other row's
         * log-density is multiplied by it.
         */
        public Builder weights(double... values) {
            double[] copy = Checks.finite(about("weights"), values, observations.size());
            for (int i = 0; i < copy.length; i++) {
                if (copy[i] <= 0) {
                    throw new InvalidInputException(observations.place(i) + ": the weight " + copy[i]
                            + " is not positive. Correct it, or leave the row out.");
                }
            }
            weights = copy;
            return this;
        }

        /** Sets the residual covariance of a normal response. */
        public Builder residual(Residual covariance) {
            Checks.length(about("rows of the residual covariance"), covariance.rows(), observations.size());
            residual = covariance;
            return this;
        }

        /** Chooses another link than the family's own. */
        public Builder link(String name) {
            modifications = modifications.withLink(name);
            return this;
        }

        /** Adds a modifier, by the name of its plug-in. It applies to what the earlier ones give. */
        public Builder modifier(String name) {
            modifications = modifications.withModifier(name);
            return this;
        }

        /** Sets the settings that the family and the modifiers declare. */
        public Builder settings(Map<String, String> values) {
            modifications = modifications.withSettings(values);
            return this;
        }

        /** Gives fixed effects to a parameter of the family or of a modifier. */
        public Builder parameter(String name, ParameterDesign design) {
            Checks.length(
                    about("rows of the fixed effects of " + name),
                    design.matrix().rows(),
                    observations.size());
            modifications = modifications.withRegressed(name);
            parameterDesigns.put(name, design);
            return this;
        }

        /** Adds a further column that the family or a modifier reads. */
        public Builder column(String role, double... values) {
            columns.put(role, Checks.finite(about("column for " + role), values, observations.size()));
            return this;
        }

        /** Returns the response. */
        public Response build() {
            Checks.distinct("fixed effect", fixedNames);
            return new Response(this);
        }

        private String about(String part) {
            return "The " + part + " of '" + observations.name() + "'";
        }

        private SparseMatrix joinFixed() {
            if (fixed.size() == 1) {
                return fixed.get(0);
            }
            SparseMatrix.Builder joined = SparseMatrix.builder(fixedNames.size());
            for (int i = 0; i < observations.size(); i++) {
                int first = 0;
                for (SparseMatrix part : fixed) {
                    for (int k = part.start(i); k < part.start(i + 1); k++) {
                        joined.add(first + part.column(k), part.value(k));
                    }
                    first += part.columns();
                }
                joined.endRow();
            }
            return joined.build();
        }
    }
}
