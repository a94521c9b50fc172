package org.polymix.formulas.options;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.polymix.files.options.Option;
import org.polymix.files.options.Option.Kind;
import org.polymix.files.options.Option.Trait;
import org.polymix.files.options.OptionValues;

/** The options of one response. Each is a flag, a key of a {@code [[response]]}, and part of a saved fit. */
public final class ResponseOptions {
    /** The modifier that {@link #CENSORED} is short for, and the role of its column. */
    public static final String CENSORING = "censored";

    /** The parameter that {@link #ZERO_INFLATED} gives terms. */
    public static final String ZERO = "zero";

    public static final Option FAMILY = Option.of(
                    "family", Kind.TEXT, "NAME", "The response's family, such as poisson or probit.")
            .orElse("normal");

    public static final Option LINK =
            Option.of("link", Kind.TEXT, "NAME", "Another link than the family's own, such as log.");

    public static final Option MODIFIER = Option.of("modifier", Kind.TEXTS, "NAME", "Apply a modifier to the family.");

    public static final Option PARAMETER = Option.of(
                    "parameter",
                    Kind.FORMULAS,
                    "FORMULA",
                    "Fixed effects for a family's own parameter, such as 'theta ~ f'.")
            .with(Trait.SAVED_KEY, "parameters")
            .with(Trait.REFERS_TO, "terms");

    public static final Option ZERO_INFLATED = Option.of(
                    "zero-inflated",
                    Kind.TEXT,
                    "TERMS",
                    "Add structural zeros, with fixed effects for their logit, such as 'x + f' or 1.")
            .with(Trait.SAVED_KEY, "zeroInflated")
            .with(Trait.REFERS_TO, "terms");

    public static final Option TRUNCATED = Option.flag("truncated", "Zeros cannot occur.");

    public static final Option CENSORED = Option.of(
                    "censored", Kind.TEXT, "COLUMN", "The column that says right, left or none.")
            .with(Trait.HEADING, "Censored")
            .with(Trait.REFERS_TO, "variable");

    public static final Option COLUMN = Option.of(
                    "column", Kind.PAIRS, "ROLE=NAME", "A further column that the family reads.")
            .with(Trait.KEY, "columns")
            .with(Trait.HEADING, "Columns")
            .with(Trait.REFERS_TO, "variable");

    public static final Option RESIDUAL = Option.of(
                    "residual",
                    Kind.TEXT,
                    "SPEC",
                    "A normal response's residual covariance, such as 'us(year | student)'.")
            .with(Trait.HEADING, "Residual")
            .with(Trait.REFERS_TO, "covariance");

    public static final Option WEIGHTS =
            Option.of("weights", Kind.TEXT, "COLUMN", "The column of weights.").with(Trait.HEADING, "Weights");

    public static final Option FACTOR = Option.of(
                    "factor", Kind.LIST, "A,B", "Columns that are factors, whatever they hold.")
            .with(Trait.KEY, "factors");

    public static final Option LEVELS =
            Option.of("levels", Kind.LISTS, "COLUMN=a,b,c", "The order of a factor's levels, reference first.");

    public static final Option NAME =
            Option.of("name", Kind.TEXT, "NAME", "The response's name, if not the formula's left side.");

    public static final Option SETTINGS =
            Option.of("set", Kind.PAIRS, "NAME=VALUE", "A setting of the family or a modifier.");

    /** Those that are flags. The command line's own {@code --set} finds the plug-in that a setting is for. */
    public static final List<Option> FLAGS = List.of(
            FAMILY,
            LINK,
            MODIFIER,
            PARAMETER,
            ZERO_INFLATED,
            TRUNCATED,
            CENSORED,
            COLUMN,
            RESIDUAL,
            WEIGHTS,
            FACTOR,
            LEVELS);

    public static final List<Option> ALL =
            Stream.concat(FLAGS.stream(), Stream.of(NAME, SETTINGS)).toList();

    private ResponseOptions() {}

    /**
     * Returns the modifiers, the innermost first. Three options are short for one, and a structural zero comes last.
     */
    public static List<String> modifiers(OptionValues values) {
        List<String> names = new ArrayList<>();
        if (values.flag(TRUNCATED)) {
            names.add(TRUNCATED.name());
        }
        if (values.has(CENSORED)) {
            names.add(CENSORING);
        }
        names.addAll(values.list(MODIFIER));
        if (values.has(ZERO_INFLATED)) {
            names.add(ZERO_INFLATED.name());
        }
        return names;
    }
}
