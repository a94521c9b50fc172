package org.polymix.inference.saving;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Estimate;
import org.polymix.api.internal.Results;
import org.polymix.api.model.Components;
import org.polymix.api.model.Group;
import org.polymix.files.Json;
import org.polymix.files.Node;

/** Covariance blocks and their predicted effects as JSON. */
final class CovarianceFormat {
    private CovarianceFormat() {}

    static Json write(CovarianceBlock block) {
        Components components = block.components().withinStratum();
        Json json = new Json()
                .put("name", block.name())
                .put("structure", block.structure())
                .put("components", components.names())
                .put("covariance", block.covariance())
                .put("se", block.covarianceErrors())
                .put("correlationSe", block.correlationErrors())
                .put(
                        "parameters",
                        block.parameters().stream().map(EstimateFormat::write).toList())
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

    static CovarianceBlock block(Node node) {
        String name = node.get("name").text();
        Components named = Components.of(node.get("components").texts());
        Components components =
                node.find("coordinates").map(at -> named.at(at.numbers())).orElse(named);
        List<Estimate> parameters = EstimateFormat.estimates(node.get("parameters"), name);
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

    static Json write(Effects effects) {
        Json json = new Json()
                .put("levels", effects.group().levels())
                .put("values", effects.values())
                .put("se", effects.standardErrors())
                .put("conditionalSd", effects.conditionalDeviations());
        return effects.group().arguments().isEmpty()
                ? json
                : json.put("arguments", effects.group().arguments());
    }

    static Effects effects(Node node, CovarianceBlock block) {
        return new Results.Predicted(
                Group.of(block.name(), node.get("levels").texts(), block.components(), block.structure())
                        .withArguments(node.find("arguments")
                                .map(all -> all.map(Node::text))
                                .orElse(Map.of())),
                node.get("values").matrix(),
                node.get("se").matrix(),
                node.get("conditionalSd").matrix());
    }
}
