package org.polymix.report.internal;

import java.util.ArrayList;
import java.util.List;
import org.polymix.api.fit.Adjustment;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Bounds;
import org.polymix.files.Digits;
import org.polymix.files.Numbers;
import org.polymix.files.options.Option;

/** The words that the page and the text summary share. */
public final class Wording {
    /** What stands for an estimate that has no finite value. */
    public static final String NOT_ESTIMABLE = "not estimable";

    private Wording() {}

    /** Writes an estimate by itself. */
    public static String estimate(double value) {
        return Double.isNaN(value) ? NOT_ESTIMABLE : Digits.alone(value);
    }

    /** Returns a share in per cent, such as 2.5%. */
    public static String percent(double share) {
        return Numbers.format(Math.round(1e6 * share) / 1e4) + "%";
    }

    /** Names a response's family, with its link, modifiers and settings. */
    public static String distribution(ResponseFit response) {
        List<String> words = new ArrayList<>(List.of(response.family()));
        response.modifications().link().ifPresent(link -> words.add(link + " link"));
        words.addAll(response.modifications().modifiers());
        response.modifications().settings().forEach((name, value) -> words.add(name + " = " + value));
        return String.join(", ", words);
    }

    /** Says which errors the fixed effects have. */
    public static String errors(Adjustment found) {
        return found.kind() == Adjustment.Kind.KENWARD_ROGER
                ? "Kenward-Roger"
                : "cluster-robust (" + Option.word(found.kind()) + "), over the " + found.clusters() + " levels of "
                        + found.cluster();
    }

    /** Names the scale of a parameter's linear predictor, such as log(theta). */
    static String scale(String name, Bounds bounds) {
        String lower = Numbers.format(bounds.lower());
        String upper = Numbers.format(bounds.upper());
        if (Double.isFinite(bounds.lower()) && Double.isFinite(bounds.upper())) {
            return "logit(" + name + ")" + (bounds.equals(Bounds.UNIT) ? "" : " between " + lower + " and " + upper);
        }
        if (Double.isFinite(bounds.lower())) {
            return "log(" + name + (bounds.lower() == 0 ? "" : " - " + lower) + ")";
        }
        return Double.isFinite(bounds.upper()) ? "-log(" + upper + " - " + name + ")" : name;
    }
}
