package org.polymix.inference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.Alias;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Iteration;
import org.polymix.api.fit.Matrix;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.internal.Adjusted;
import org.polymix.api.internal.Results;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Components;
import org.polymix.api.model.Group;
import org.polymix.api.model.Modifications;
import org.polymix.api.model.SparseMatrix;
import org.polymix.files.Json;
import org.polymix.files.Node;

/** A fit as JSON, whole. */
final class FitFormat {
    private FitFormat() {}

    static Json write(Fit fit) {
        Json json = new Json()
                .put("method", fit.method())
                .put("criterion", fit.criterion().name())
                .put("settings", fit.settings())
                .put("converged", fit.converged())
                .put("logLik", fit.logLik())
                .put("logLikError", fit.logLikError())
                .put("monteCarloErrors", fit.monteCarloErrors())
                .put("algebra", fit.algebra().name())
                .put("maximized", fit.maximized())
                .put("responses", each(fit.responses(), FitFormat::write))
                .put("random", each(fit.random(), FitFormat::write))
                .put("effects", each(fit.effects(), FitFormat::write))
                .put("estimateCovariance", fit.estimateCovariance())
                .put("fixedCovarianceSlopes", fit.fixedCovarianceSlopes())
                .put("warnings", fit.warnings())
                .put("notes", fit.notes())
                .put("diagnostics", fit.diagnostics())
                .put("trace", each(fit.trace(), FitFormat::write))
                .put("evaluations", fit.evaluations())
                .put("seconds", fit.seconds());
        fit.adjustment().ifPresent(adjustment -> json.put("adjustment", AdjustmentFormat.write((Adjusted) adjustment)));
        if (fit.unbounded().rows() > 0) {
            json.put("unbounded", fit.unbounded());
        }
        if (!fit.shares().isEmpty()) {
            json.put("shares", each(fit.shares(), share -> write(share).put("owner", share.owner())));
            json.put("explained", each(fit.explained(), share -> write(share).put("owner", share.owner())));
        }
        fit.curvature().ifPresent(at -> {
            Json kept = new Json()
                    .put("factors", at.factors())
                    .put("precision", write(at.precision()))
                    .put("cross", write(at.cross()));
            at.prior().ifPresent(prior -> kept.put("prior", write(prior)));
            json.put("curvature", kept);
        });
        return json;
    }

    static Fit read(Node node) {
        List<CovarianceBlock> random = node.get("random").list(FitFormat::block);
        List<Node> effects = node.get("effects").list(Function.identity());
        Matrix covariance = node.get("estimateCovariance").matrix();
        return new Results.Whole(
                node.get("method").text(),
                node.get("criterion").choice(Criterion.class),
                node.get("settings").map(Node::text),
                node.get("converged").flag(),
                node.get("logLik").number(),
                node.find("logLikError").map(Node::number).orElse(0.0),
                node.find("monteCarloErrors")
                        .map(list -> list.list(Node::number))
                        .orElse(List.of()),
                node.find("algebra").map(at -> at.choice(Algebra.class)).orElse(Algebra.DIRECT),
                node.get("maximized").flag(),
                node.get("responses").list(FitFormat::response),
                random,
                IntStream.range(0, random.size())
                        .mapToObj(g -> effects(effects.get(g), random.get(g)))
                        .toList(),
                covariance,
                node.find("unbounded").map(Node::matrix).orElse(Matrix.of(0, covariance.columns())),
                node.get("fixedCovarianceSlopes").list(Node::matrix),
                node.find("curvature")
                        .map(at -> new Results.AtMode(
                                at.get("factors").list(Node::matrix),
                                sparse(at.get("precision")),
                                sparse(at.get("cross")),
                                at.find("prior").map(FitFormat::sparse))),
                node.find("shares").map(list -> list.list(FitFormat::share)).orElse(List.of()),
                node.find("explained").map(list -> list.list(FitFormat::share)).orElse(List.of()),
                node.find("adjustment").map(AdjustmentFormat::read),
                node.get("warnings").texts(),
                node.get("notes").texts(),
                node.get("diagnostics").map(Node::number),
                node.get("trace").list(FitFormat::step),
                node.get("evaluations").whole(),
                node.get("seconds").number());
    }

    private static Json write(ResponseFit response) {
        Json json = new Json()
                .put("name", response.name())
                .put("family", response.family())
                .put("observations", response.observations())
                .put("categories", response.categories())
                .put("fixed", each(response.fixed(), FitFormat::write))
                .put("familyParameters", each(response.familyParameters(), FitFormat::write));
        if (!response.aliases().isEmpty()) {
            json.put("aliases", each(response.aliases(), FitFormat::write));
        }
        response.residual().ifPresent(block -> json.put("residual", write(block)));
        Modifications modifications = response.modifications();
        modifications.link().ifPresent(link -> json.put("link", link));
        if (!modifications.modifiers().isEmpty()) {
            json.put("modifiers", modifications.modifiers());
        }
        if (!modifications.settings().isEmpty()) {
            json.put("settings", modifications.settings());
        }
        if (!modifications.regressed().isEmpty()) {
            json.put(
                    "regressed",
                    each(
                            modifications.regressed(),
                            name -> write(
                                            response.regressedBounds().getOrDefault(name, Bounds.NONE),
                                            new Json().put("name", name))
                                    .put(
                                            "aliases",
                                            each(
                                                    response.regressedAliases().getOrDefault(name, List.of()),
                                                    FitFormat::write))));
        }
        return json;
    }

    private static ResponseFit response(Node node) {
        String name = node.get("name").text();
        Modifications modifications = node.find("link")
                .map(link -> Modifications.NONE.withLink(link.text()))
                .orElse(Modifications.NONE);
        for (String modifier : node.find("modifiers").map(Node::texts).orElse(List.of())) {
            modifications = modifications.withModifier(modifier);
        }
        modifications = modifications.withSettings(
                node.find("settings").map(all -> all.map(Node::text)).orElse(Map.of()));
        Map<String, Bounds> bounds = new HashMap<>();
        Map<String, List<Alias>> aliases = new HashMap<>();
        for (Node each : node.find("regressed")
                .map(list -> list.list(Function.identity()))
                .orElse(List.of())) {
            String parameter = each.get("name").text();
            modifications = modifications.withRegressed(parameter);
            bounds.put(parameter, bounds(each));
            aliases.put(parameter, each.get("aliases").list(FitFormat::alias));
        }
        List<String> predictors = modifications.regressed();
        return new Results.OfResponse(
                name,
                node.get("family").text(),
                node.get("observations").whole(),
                node.get("categories").texts(),
                estimates(node.get("fixed"), name),
                estimates(node.get("familyParameters"), name).stream()
                        .map(e -> migrated(e, predictors))
                        .toList(),
                node.find("residual").map(FitFormat::block),
                node.find("aliases").map(list -> list.list(FitFormat::alias)).orElse(List.of()),
                modifications,
                Map.copyOf(bounds),
                Map.copyOf(aliases));
    }

    private static Json write(Bounds bounds, Json json) {
        if (Double.isFinite(bounds.lower())) {
            json.put("above", bounds.lower());
        }
        return Double.isFinite(bounds.upper()) ? json.put("below", bounds.upper()) : json;
    }

    private static Bounds bounds(Node node) {
        return node.has("positive")
                ? Bounds.POSITIVE
                : Bounds.of(
                        node.find("above").map(Node::number).orElse(Double.NEGATIVE_INFINITY),
                        node.find("below").map(Node::number).orElse(Double.POSITIVE_INFINITY));
    }

    private static Json write(Alias alias) {
        return new Json()
                .put("name", alias.name())
                .put("combination", alias.combination())
                .put("tolerance", alias.tolerance());
    }

    private static Alias alias(Node node) {
        return new Results.Dropped(
                node.get("name").text(),
                node.get("combination").map(Node::number),
                node.get("tolerance").number());
    }

    private static Json write(Estimate estimate) {
        Json json = new Json()
                .put("name", estimate.name())
                .put("estimate", estimate.value())
                .put("se", estimate.standardError());
        if (!estimate.predictor().isEmpty()) {
            json.put("predictor", estimate.predictor()).put("term", estimate.term());
        }
        return estimate.isPositive() ? json.put("positive", true) : write(estimate.bounds(), json);
    }

    private static List<Estimate> estimates(Node list, String owner) {
        return list.list(node -> estimate(node, owner));
    }

    private static Estimate share(Node node) {
        return estimate(node, node.get("owner").text());
    }

    /** Gives a coefficient its key, which release 0.2.0 saved only as part of its name. */
    private static Estimate migrated(Estimate e, List<String> predictors) {
        for (String predictor : e.predictor().isEmpty() ? predictors : List.<String>of()) {
            String start = Results.Coefficient.name(predictor, "");
            if (e.name().startsWith(start)) {
                String term = e.name().substring(start.length());
                return new Results.Coefficient(e.owner(), predictor, term, e.value(), e.standardError());
            }
        }
        return e;
    }

    private static Estimate estimate(Node node, String owner) {
        if (node.has("predictor")) {
            return new Results.Coefficient(
                    owner,
                    node.get("predictor").text(),
                    node.get("term").text(),
                    node.get("estimate").number(),
                    node.get("se").number());
        }
        return Results.Bounded.of(
                new Results.Value(
                        owner,
                        node.get("name").text(),
                        node.get("estimate").number(),
                        node.get("se").number(),
                        node.has("positive")),
                bounds(node));
    }

    private static Json write(CovarianceBlock block) {
        Components components = block.components().withinStratum();
        Json json = new Json()
                .put("name", block.name())
                .put("structure", block.structure())
                .put("components", components.names())
                .put("covariance", block.covariance())
                .put("se", block.covarianceErrors())
                .put("correlationSe", block.correlationErrors())
                .put("parameters", each(block.parameters(), FitFormat::write))
                .put("rank", block.rank())
                .put("singular", block.singular());
        block.relation()
                .ifPresent(name -> json.put("relation", name)
                        .put("relationParameters", block.relationParameters().size()));
        if (!block.components().strata().isEmpty()) {
            json.put("strata", block.components().strata());
        }
        return components.hasCoordinates()
                ? json.put(
                        "coordinates",
                        IntStream.range(0, components.size())
                                .mapToDouble(components::coordinate)
                                .toArray())
                : json;
    }

    private static CovarianceBlock block(Node node) {
        String name = node.get("name").text();
        Components named = Components.of(node.get("components").texts());
        Components components =
                node.find("coordinates").map(at -> named.at(at.numbers())).orElse(named);
        List<Estimate> parameters = estimates(node.get("parameters"), name);
        int related = node.find("relationParameters").map(Node::whole).orElse(0);
        return new Results.Covariance(
                name,
                node.get("structure").text(),
                node.find("strata").map(labels -> components.by(labels.texts())).orElse(components),
                node.get("covariance").matrix(),
                node.get("se").matrix(),
                node.get("correlationSe").matrix(),
                parameters,
                node.get("rank").whole(),
                node.get("singular").flag(),
                node.find("relation").map(Node::text),
                parameters.subList(parameters.size() - related, parameters.size()));
    }

    private static Json write(Effects effects) {
        Json json = new Json()
                .put("levels", effects.group().levels())
                .put("values", effects.values())
                .put("se", effects.standardErrors())
                .put("conditionalSd", effects.conditionalDeviations());
        return effects.group().arguments().isEmpty()
                ? json
                : json.put("arguments", effects.group().arguments());
    }

    private static Effects effects(Node node, CovarianceBlock block) {
        return new Results.Predicted(
                Group.of(block.name(), node.get("levels").texts(), block.components(), block.structure())
                        .withArguments(node.find("arguments")
                                .map(all -> all.map(Node::text))
                                .orElse(Map.of())),
                node.get("values").matrix(),
                node.get("se").matrix(),
                node.get("conditionalSd").matrix());
    }

    private static Json write(Iteration step) {
        return new Json()
                .put("method", step.method())
                .put("number", step.number())
                .put("step", step.step())
                .put("logLik", step.logLik())
                .put("distance", step.distance());
    }

    private static Iteration step(Node node) {
        return new Results.Step(
                node.get("method").text(),
                node.get("number").whole(),
                node.get("step").text(),
                node.get("logLik").number(),
                node.get("distance").number());
    }

    private static Json write(SparseMatrix matrix) {
        int entries = matrix.start(matrix.rows());
        return new Json()
                .put("width", matrix.columns())
                .put(
                        "starts",
                        IntStream.rangeClosed(0, matrix.rows())
                                .map(matrix::start)
                                .toArray())
                .put("columns", IntStream.range(0, entries).map(matrix::column).toArray())
                .put(
                        "values",
                        IntStream.range(0, entries).mapToDouble(matrix::value).toArray());
    }

    private static SparseMatrix sparse(Node node) {
        double[] starts = node.get("starts").numbers();
        double[] columns = node.get("columns").numbers();
        double[] values = node.get("values").numbers();
        SparseMatrix.Builder matrix = SparseMatrix.builder(node.get("width").whole());
        for (int row = 1; row < starts.length; row++) {
            for (int k = (int) starts[row - 1]; k < starts[row]; k++) {
                matrix.add((int) columns[k], values[k]);
            }
            matrix.endRow();
        }
        return matrix.build();
    }

    private static <T> List<Json> each(List<T> items, Function<T, Json> writer) {
        return items.stream().map(writer).toList();
    }
}
