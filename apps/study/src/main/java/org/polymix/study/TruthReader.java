package org.polymix.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Components;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.api.model.ParameterDesign;
import org.polymix.api.model.Relatedness;
import org.polymix.api.model.Residual;
import org.polymix.api.model.Response;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Shape;
import org.polymix.files.TomlSection;
import org.polymix.inference.Truth;

/** Reads a study's true parameters, and lists them as fits will name them. */
final class TruthReader {
    private final Engine engine;
    private final Model model;
    private final boolean required;
    private final Map<String, Double> listed;
    private Truth truth = Truth.empty();

    /** Ready-made responses need no true values. Those not given are listed as NaN. */
    TruthReader(Engine engine, Model model, boolean required, Map<String, Double> listed) {
        this.engine = engine;
        this.model = model;
        this.required = required;
        this.listed = listed;
    }

    Truth read(TomlSection top, List<TomlSection> responses) {
        IntStream.range(0, responses.size())
                .forEach(r -> response(responses.get(r), model.responses().get(r)));
        TomlSection covariances = top.section("covariance", "[covariance]");
        covariances.allowOnly(model.groups().stream().map(Group::name).toList());
        TomlSection relations = top.section("relation", "[relation]");
        relations.allowOnly(model.groups().stream()
                .filter(group -> group.relatedness().isPresent())
                .map(Group::name)
                .toList());
        for (Group group : model.groups()) {
            Optional<Matrix> matrix = matrix(covariances, group.name(), group.components());
            matrix.ifPresent(given -> truth = truth.withGroup(group.name(), given));
            block(group.name(), shape(group.structure(), group.arguments(), group.components()), matrix);
            group.relatedness()
                    .ifPresent(related -> truth =
                            truth.withRelation(group.name(), relation(relations, group.name(), group.name(), related)));
        }
        String effects = top.has("effects") ? top.text("effects") : "normal";
        if (!effects.matches("normal|t\\d{1,6}(\\.\\d+)?")) {
            throw top.refuse(
                    "'effects' must be \"normal\", or a t distribution with its degrees of freedom, such as \"t3\".");
        }
        return effects.equals("normal") ? truth : truth.withStudentEffects(Double.parseDouble(effects.substring(1)));
    }

    private void response(TomlSection section, Response response) {
        String name = response.name();
        Family family = engine.family(response.family(), response.modifications());
        List<Parameter> own = family.isGaussian() ? List.of() : family.parameters(family.code(response.observations()));
        List<String> columns = new ArrayList<>(response.fixedNames());
        if (own.stream().anyMatch(Parameter::isThreshold)) {
            columns.remove("(Intercept)");
        }
        TomlSection fixed = section.section("fixed", "fixed = { \"(Intercept)\" = 0.1 }");
        fixed.allowOnly(columns);
        columns.forEach(column -> listed.put(
                Scenario.key(name, column), required || fixed.has(column) ? fixed.number(column) : Double.NaN));
        truth = truth.withFixed(name, fixed.keys().stream().collect(Collectors.toMap(key -> key, fixed::number)));
        parameters(
                section,
                name,
                own.stream().flatMap(each -> estimated(each, response)).toList());
        if (section.has("residual_relation")
                && response.residual().flatMap(Residual::relatedness).isEmpty()) {
            throw section.refuse("'residual_relation' is for a series of over 1,000 times. Give the whole matrix as"
                    + " 'residual_covariance'.");
        }
        if (family.isGaussian()) {
            residual(section, response);
        }
    }

    /** A parameter that differs by row gives way to its coefficients. */
    private static Stream<Parameter> estimated(Parameter parameter, Response response) {
        ParameterDesign design = response.parameterDesigns().get(parameter.name());
        return design == null
                ? Stream.of(parameter)
                : design.names().stream().map(column -> Parameter.free(parameter.name() + ": " + column, 0));
    }

    private void parameters(TomlSection section, String name, List<Parameter> own) {
        List<String> names = own.stream().map(Parameter::name).toList();
        double[] values = values(section, names);
        if ((required || values.length > 0) && values.length != own.size()) {
            throw section.refuse("'parameters' must give the family's " + names + ".");
        }
        for (int j = 0; j < own.size(); j++) {
            double value = j < values.length ? values[j] : Double.NaN;
            Bounds bounds = own.get(j).bounds();
            boolean outside = value <= bounds.lower() || value >= bounds.upper();
            if (outside || (own.get(j).isThreshold() && j > 0 && j < values.length && value <= values[j - 1])) {
                throw section.refuse("the parameter " + names.get(j) + " cannot be " + value
                        + (outside ? ": it lies in " + bounds + "." : ": thresholds rise."));
            }
            listed.put(Scenario.key(name, names.get(j)), value);
        }
        truth = truth.withFamily(name, values);
    }

    /** Reads a list in the order of the names, or a table by them. */
    private double[] values(TomlSection section, List<String> names) {
        if (!section.isSection("parameters")) {
            return section.has("parameters") ? section.numbers("parameters") : new double[0];
        }
        TomlSection named = section.section("parameters", "parameters = { theta = 2 }");
        named.allowOnly(names);
        return names.stream()
                .mapToDouble(key -> required || named.has(key) ? named.number(key) : Double.NaN)
                .toArray();
    }

    private void residual(TomlSection section, Response response) {
        Optional<Matrix> matrix = matrix(
                section,
                "residual_covariance",
                response.residual().map(Residual::components).orElse(Components.of("Residual")));
        matrix.ifPresent(given -> truth = truth.withResidual(response.name(), given));
        response.residual()
                .ifPresentOrElse(
                        units -> block(
                                response.name(),
                                shape(units.structure(), units.arguments(), units.components()),
                                matrix),
                        () -> listed.put(
                                Scenario.key(response.name(), "var(Residual)"),
                                matrix.map(given -> given.get(0, 0)).orElse(Double.NaN)));
        response.residual()
                .flatMap(Residual::relatedness)
                .ifPresent(related -> truth = truth.withResidualRelation(
                        response.name(), relation(section, "residual_relation", response.name(), related)));
    }

    /** Reads the natural parameters of a relation, by their names. */
    private double[] relation(TomlSection section, String key, String owner, Relatedness related) {
        List<String> names = related.levels().names();
        String form = '"' + key + "\" = { "
                + names.stream().map(name -> '"' + name + "\" = 0.5").collect(Collectors.joining(", ")) + " }";
        if (required && !names.isEmpty() && !section.has(key)) {
            throw section.refuse("the relation " + related.relation() + " needs true values, as in " + form + ".");
        }
        TomlSection named = section.section(key, form);
        named.allowOnly(names);
        double[] values = names.stream()
                .mapToDouble(name -> required || named.has(name) ? named.number(name) : Double.NaN)
                .toArray();
        IntStream.range(0, values.length).forEach(j -> listed.put(Scenario.key(owner, names.get(j)), values[j]));
        return values;
    }

    private Shape shape(String name, Map<String, String> arguments, Components components) {
        CovarianceStructure structure = engine.plugin(CovarianceStructure.class, name);
        return Shape.of(arguments.isEmpty() ? structure : structure.withArguments(arguments), components);
    }

    private Optional<Matrix> matrix(TomlSection section, String key, Components components) {
        Optional<Matrix> matrix = required || section.has(key) ? Optional.of(section.matrix(key)) : Optional.empty();
        if (matrix.isPresent() && matrix.get().rows() != components.size()) {
            throw section.refuse("'" + key + "' needs a row and a column for each of " + components.names() + ".");
        }
        return matrix;
    }

    /** A structure that cannot give the true matrix is misspecified, and its parameters have no true values. */
    private void block(String owner, Shape shape, Optional<Matrix> matrix) {
        Optional<double[]> natural = matrix.flatMap(given -> Optional.of(shape.start(given.toArray()))
                        .filter(start -> reproduces(shape.factor(start), given)))
                .map(shape::natural);
        for (int j = 0; j < shape.names().size(); j++) {
            // Rounded, so that 0.5 does not come back from its square root as 0.5000000000000001.
            listed.put(
                    Scenario.key(owner, shape.names().get(j)),
                    natural.isPresent() && Double.isFinite(natural.get()[j])
                            ? BigDecimal.valueOf(natural.get()[j])
                                    .round(new MathContext(12))
                                    .doubleValue()
                            : Double.NaN);
        }
    }

    private static boolean reproduces(double[][] factor, Matrix given) {
        double scale = IntStream.range(0, factor.length)
                .mapToDouble(i -> given.get(i, i))
                .sum();
        return IntStream.range(0, factor.length)
                .allMatch(i -> IntStream.rangeClosed(0, i)
                        .allMatch(j -> Math.abs(IntStream.range(0, factor[i].length)
                                                .mapToDouble(k -> factor[i][k] * factor[j][k])
                                                .sum()
                                        - given.get(i, j))
                                <= 1e-6 * scale + 1e-12));
    }
}
