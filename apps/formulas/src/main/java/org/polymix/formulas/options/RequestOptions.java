package org.polymix.formulas.options;

import java.util.List;
import org.polymix.files.options.Option;
import org.polymix.files.options.Option.Kind;

/** The options that ask for tables after a fit. Each is a flag, and a key of a model file. */
public final class RequestOptions {
    public static final Option SEED = Option.of("seed", Kind.WHOLE, "N", "The seed of whatever is drawn at random.")
            .orElse("1");

    public static final Option LEVEL = Option.of("level", Kind.PROBABILITY, "P", "The level of the intervals.")
            .orElse("0.95");

    public static final Option PROFILE = Option.flag("profile", "Give profile-likelihood intervals.");

    public static final Option TERMS = Option.flag("terms", "Test each fixed term as a whole.");

    public static final Option CONTRAST =
            Option.of("contrast", Kind.TEXTS, "TEXT", "Test a contrast of fixed effects, such as 'doseB - doseC'.");

    public static final Option ANOVA = Option.of(
            "anova", Kind.CHOICE, "2|3", "Give tests of type II or III, which do not depend on the contrasts.");

    public static final Option MEANS =
            Option.of("means", Kind.TEXTS, "SPEC", "Give marginal means and their differences, such as 'arm | visit'.");

    public static final Option ADJUST = Option.of(
            "adjust",
            Kind.CHOICE,
            "tukey|holm|none|dunnett|bonferroni",
            "How the differences allow for their number. Default: tukey, or dunnett with --control.");

    public static final Option CONTROL =
            Option.of("control", Kind.TEXT, "LABEL", "Compare each mean with this one only.");

    public static final Option SCALE = Option.of("scale", Kind.CHOICE, "link|response", "The scale of the means.")
            .orElse("link");

    public static final Option AT =
            Option.of("at", Kind.LISTS, "X=1,2", "Hold a covariate at these values, in place of its mean.");

    public static final Option CHECKS = Option.flag("checks", "Test counts for overdispersion and excess zeros.");

    /** Those that shape the means. */
    public static final List<Option> OF_MEANS = List.of(ADJUST, CONTROL, SCALE, AT);

    public static final List<Option> ALL =
            List.of(SEED, LEVEL, PROFILE, TERMS, CONTRAST, ANOVA, MEANS, ADJUST, CONTROL, SCALE, AT, CHECKS);

    private RequestOptions() {}
}
