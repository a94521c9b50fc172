package org.polymix.inference.saving;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.polymix.api.fit.Alias;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.internal.Results;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Modifications;
import org.polymix.files.Json;
import org.polymix.files.Node;

/** One response's part of a fit as JSON. */
final class ResponseFitFormat {
    private ResponseFitFormat() {}

    static Json write(ResponseFit response) {
        Json json = new Json()
                .put("name", response.name())
                .put("family", response.family())
                .put("observations", response.observations())
                .put("categories", response.categories())
                .put(
                        "fixed",
                        response.fixed().stream().map(EstimateFormat::write).toList())
                .put(
                        "familyParameters",
                        response.familyParameters().stream()
                                .map(EstimateFormat::write)
                                .toList());
        if (!response.aliases().isEmpty()) {
            json.put(
                    "aliases",
                    response.aliases().stream().map(ResponseFitFormat::write).toList());
        }
        response.residual().ifPresent(block -> json.put("residual", CovarianceFormat.write(block)));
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
                    modifications.regressed().stream()
                            .map(name -> writeRegressed(response, name))
                            .toList());
        }
        return json;
    }

    private static Json writeRegressed(ResponseFit response, String name) {
        Bounds bounds = response.regressedBounds().getOrDefault(name, Bounds.NONE);
        List<Alias> aliases = response.regressedAliases().getOrDefault(name, List.of());
        return EstimateFormat.write(bounds, new Json().put("name", name))
                .put("aliases", aliases.stream().map(ResponseFitFormat::write).toList());
    }

    static ResponseFit response(Node node) {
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
            bounds.put(parameter, EstimateFormat.bounds(each));
            aliases.put(parameter, each.get("aliases").list(ResponseFitFormat::alias));
        }
        List<String> predictors = modifications.regressed();
        return new Results.OfResponse(
                name,
                node.get("family").text(),
                node.get("observations").whole(),
                node.get("categories").texts(),
                EstimateFormat.estimates(node.get("fixed"), name),
                EstimateFormat.estimates(node.get("familyParameters"), name).stream()
                        .map(e -> EstimateFormat.migrated(e, predictors))
                        .toList(),
                node.find("residual").map(CovarianceFormat::block),
                node.find("aliases")
                        .map(list -> list.list(ResponseFitFormat::alias))
                        .orElse(List.of()),
                modifications,
                Map.copyOf(bounds),
                Map.copyOf(aliases));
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
}
