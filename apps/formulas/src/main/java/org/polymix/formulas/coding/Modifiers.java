package org.polymix.formulas.coding;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Response;
import org.polymix.files.options.OptionValues;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.options.ResponseOptions;
import org.polymix.formulas.options.StatedResponse;
import org.polymix.formulas.syntax.Expr;

/** Gives a response the link, the modifiers, the settings and the further columns that were stated. */
public final class Modifiers {
    private Modifiers() {}

    /** Returns the further columns, other than that of {@link ResponseOptions#CENSORED}. */
    public static List<Expr> columns(StatedResponse spec) {
        Map<String, String> columns = spec.options().pairs(ResponseOptions.COLUMN);
        boolean coded = spec.options().list(ResponseOptions.MODIFIER).contains(ResponseOptions.CENSORING);
        if (columns.containsKey(ResponseOptions.CENSORING) && !coded) {
            throw new InvalidInputException("Censoring is not among a family's columns. Write {censored = "
                    + columns.get(ResponseOptions.CENSORING) + "} instead.");
        }
        return columns.values().stream().<Expr>map(Expr.Name::new).toList();
    }

    /** Takes the codes of censoring apart from the frame, since new rows need none. */
    public static void apply(
            StatedResponse spec, ModelFrame frame, Optional<double[]> censoring, Response.Builder response) {
        OptionValues options = spec.options();
        options.find(ResponseOptions.LINK).ifPresent(response::link);
        response.settings(options.pairs(ResponseOptions.SETTINGS));
        ResponseOptions.modifiers(options).forEach(response::modifier);
        options.pairs(ResponseOptions.COLUMN)
                .forEach((role, name) -> response.column(role, frame.numbers(new Expr.Name(name))));
        if (options.has(ResponseOptions.CENSORED)) {
            response.column(ResponseOptions.CENSORING, censoring.orElse(new double[frame.size()]));
        }
    }
}
