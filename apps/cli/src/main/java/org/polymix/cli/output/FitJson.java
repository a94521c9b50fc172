package org.polymix.cli.output;

import java.util.Locale;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;
import org.polymix.files.Json;
import org.polymix.files.options.Option;
import org.polymix.inference.Criteria;
import org.polymix.inference.Estimability;

/** The JSON form of a result. Keys may be added; to change or remove one takes a new format number. */
public final class FitJson {
    private static final int FORMAT = 1;

    private FitJson() {}

    public static Json of(Output output) {
        Fit fit = output.result().fit();
        Json observations = new Json();
        Json families = new Json();
        Json links = new Json();
        Json modifiers = new Json();
        Json settings = new Json();
        for (ResponseFit response : fit.responses()) {
            observations.put(response.name(), response.observations());
            families.put(response.name(), response.family());
            if (response.modifications().link().isPresent()) {
                links.put(response.name(), response.modifications().link().get());
            }
            modifiers.put(response.name(), response.modifications().modifiers());
            settings.put(response.name(), response.modifications().settings());
        }
        Json json = new Json()
                .put("format", FORMAT)
                .put("method", fit.method())
                .put("criterion", fit.criterion().name())
                .put("settings", fit.settings())
                .put("converged", fit.converged())
                .put("singular", fit.singular())
                .put("logLik", fit.logLik())
                .put("logLikError", fit.logLikError())
                .put("algebra", fit.algebra().name().toLowerCase(Locale.ROOT))
                .put("maximized", fit.maximized())
                .put("aic", Criteria.aic(fit))
                .put("bic", Criteria.bic(fit))
                .put("observations", observations)
                .put("families", families)
                .put("links", links)
                .put("modifiers", modifiers)
                .put("familySettings", settings)
                .put("level", output.inferences().level())
                .putTables(output.tables())
                .put(
                        "random",
                        fit.random().stream().map(block -> group(fit, block)).toList())
                .put(
                        "residual",
                        fit.residual().stream()
                                .map(block -> block("response", block))
                                .toList())
                .put("errors", errors(fit));
        json.put("estimates", estimates(fit));
        output.result().addTo(json);
        return json.put("diagnostics", fit.diagnostics())
                .put("warnings", output.warnings())
                .put("notes", output.notes())
                .put("timing", new Json().put("fitSeconds", output.seconds()).put("evaluations", fit.evaluations()));
    }

    private static Json estimates(Fit fit) {
        return new Json()
                .put("of", fit.estimates().stream().map(Estimate::owner).toList())
                .put("names", fit.estimates().stream().map(Estimate::name).toList())
                .put(
                        "predictors",
                        fit.estimates().stream().map(Estimate::predictor).toList())
                .put("terms", fit.estimates().stream().map(Estimate::term).toList())
                .put(
                        "values",
                        Estimability.estimates(fit).stream()
                                .map(Estimate::value)
                                .toList())
                .put("point", fit.estimates().stream().map(Estimate::value).toList())
                .put("covariance", fit.estimateCovariance())
                .put("monteCarloErrors", fit.monteCarloErrors())
                .put("unbounded", fit.unbounded());
    }

    private static Json errors(Fit fit) {
        Json json = new Json()
                .put(
                        "kind",
                        fit.adjustment().map(found -> Option.word(found.kind())).orElse("model"));
        fit.adjustment()
                .filter(found -> found.clusters() > 0)
                .ifPresent(found -> json.put("cluster", found.cluster()).put("clusters", found.clusters()));
        return json;
    }

    private static Json estimate(Json json, Estimate estimate) {
        return json.put("name", estimate.name())
                .put("estimate", estimate.value())
                .put("se", estimate.standardError());
    }

    private static Json group(Fit fit, CovarianceBlock block) {
        return block("group", block)
                .put("levels", fit.effects(block.name()).group().levels().size());
    }

    private static Json block(String owner, CovarianceBlock block) {
        Json json = new Json()
                .put(owner, block.name())
                .put("structure", block.structure())
                .put("components", block.components().names())
                .put("covariance", block.covariance())
                .put("se", block.covarianceErrors())
                .put(
                        "parameters",
                        block.parameters().stream()
                                .map(e -> estimate(new Json(), e))
                                .toList())
                .put("rank", block.rank())
                .put("singular", block.singular());
        block.relation().ifPresent(relation -> json.put("relation", relation));
        if (!block.components().strata().isEmpty()) {
            json.put("strata", block.components().strata());
        }
        return json;
    }
}
