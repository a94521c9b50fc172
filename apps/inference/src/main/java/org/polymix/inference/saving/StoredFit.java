package org.polymix.inference.saving;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Alias;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Model;
import org.polymix.api.model.Response;
import org.polymix.inference.fitted.FixedColumns;
import org.polymix.tables.ModelSource;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Application;
import org.polymix.tables.internal.Coder;

/** A fit with how its model was stated and coded, and digests in place of its data. */
public record StoredFit(
        Fit fit,
        String kind,
        Coder coder,
        List<ResponseDigest> digests,
        List<String> data,
        Provenance provenance,
        int format) {
    /** Format 2 is written only for what a reader of format 1 would take for a plain model. */
    static final int FORMAT = 2;

    public static StoredFit of(Engine engine, ModelSource source, Fit fit) {
        List<String> data = source.tables().stream().map(Table::name).toList();
        Application application = Application.of(source);
        return new StoredFit(
                fit,
                application.kind(),
                application.coder(source),
                digests(engine, source.model(), fit),
                data,
                Provenance.of(engine, fit),
                isPlain(source.model(), fit) ? 1 : FORMAT);
    }

    /** Tells whether there is no modified family, no relation, and no structure with arguments or strata. */
    private static boolean isPlain(Model model, Fit fit) {
        return fit.responses().stream().allMatch(r -> r.modifications().isEmpty())
                && fit.blocks().stream().allMatch(block -> block.relation().isEmpty())
                && model.groups().stream().allMatch(group -> group.arguments().isEmpty())
                && model.responses().stream()
                        .flatMap(response -> response.residual().stream())
                        .allMatch(residual -> residual.arguments().isEmpty()
                                && residual.components().strata().isEmpty());
    }

    /** States the model again, and refuses tables that do not hold the data that were fitted. */
    public ModelSource restate(Engine engine, List<Table> tables) {
        if (tables.size() != data.size()) {
            throw new InvalidInputException(
                    "The saved fit was made from " + String.join(" and ", data) + ". Give one table for each.");
        }
        provenance.check(engine, true);
        ModelSource source = coder.restate(tables, engine);
        Map<String, Coder.Basis> relations = coder.relations().isEmpty()
                ? Map.of()
                : Application.of(source).coder(source).relations();
        coder.relations().forEach((group, basis) -> {
            if (!basis.equals(relations.get(group))) {
                throw new InvalidInputException("These are not the data that were fitted: what relates the levels of '"
                        + group + "' has changed. Give the original tables (" + String.join(", ", data)
                        + "), or fit again.");
            }
        });
        List<ResponseDigest> found = digests(engine, source.model(), fit);
        for (int r = 0; r < found.size(); r++) {
            if (!found.get(r).hasSameData(digests.get(r))) {
                throw changed();
            }
        }
        return source;
    }

    /**
     * Returns a response's aliases, given all its columns. A file of release 0.1.0 has none, so they are found again
     * from the fitted data, if those are still in their place.
     */
    public Optional<List<Alias>> aliases(Engine engine, ResponseFit response, List<String> columns) {
        if (knowsAliases(response, columns)) {
            return Optional.of(response.aliases());
        }
        try {
            if (!data.stream().map(Path::of).allMatch(Files::isRegularFile)) {
                return Optional.empty();
            }
            Model model = restate(
                            engine, data.stream().map(Path::of).map(Table::read).toList())
                    .model();
            FitOptions brief = FitOptions.repeating(fit)
                    .withMaxIterations(1)
                    .withStandardErrors(false)
                    .withCurvature(false);
            return Optional.of(
                    engine.fit(model, brief).response(response.name()).aliases());
        } catch (InvalidInputException | InvalidPathException unusable) {
            return Optional.empty();
        }
    }

    public StoredFit withData(UnaryOperator<String> path) {
        UnaryOperator<String> safe = name -> {
            try {
                return path.apply(name);
            } catch (IllegalArgumentException notAPath) {
                return name;
            }
        };
        return new StoredFit(fit, kind, coder, digests, data.stream().map(safe).toList(), provenance, format);
    }

    private static List<ResponseDigest> digests(Engine engine, Model model, Fit fit) {
        requireSameDimensions(model, fit);
        return model.responses().stream()
                .map(response -> ResponseDigest.of(engine, response, fit.response(response.name())))
                .toList();
    }

    /** Refuses a fit that has other columns than a model, or another number of rows. */
    public static void requireSameDimensions(Model model, Fit fit) {
        for (Response response : model.responses()) {
            ResponseFit fitted = fit.response(response.name());
            if (fitted.observations() != response.rows()
                    || !fitted.fixed().stream().map(Estimate::term).allMatch(response.fixedNames()::contains)) {
                throw changed();
            }
        }
    }

    /** Tells whether a response has its aliases, or dropped none of these columns. */
    public static boolean knowsAliases(ResponseFit response, List<String> columns) {
        List<String> dropped = new ArrayList<>(columns);
        response.fixed().forEach(e -> dropped.remove(e.term()));
        dropped.remove(FixedColumns.INTERCEPT);
        return dropped.isEmpty() || !response.aliases().isEmpty();
    }

    private static InvalidInputException changed() {
        return new InvalidInputException(
                "These are not the data that were fitted. Give the original tables, read with the same options"
                        + " (such as the sheet and the decimal mark), or fit again.");
    }
}
