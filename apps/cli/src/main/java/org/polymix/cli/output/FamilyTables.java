package org.polymix.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Bounds;
import org.polymix.api.spi.Jet;
import org.polymix.files.Digits;
import org.polymix.files.Numbers;
import org.polymix.files.TextGrid;
import org.polymix.report.internal.Tables;

/** The tables of a family's own parameters. Those that differ by row have fixed effects, with z tests. */
final class FamilyTables {
    private FamilyTables() {}

    /** Returns the paragraphs of one response, with a suffix to their titles. */
    static List<String> of(Fit fit, ResponseFit response, String suffix) {
        List<Estimate> all = Summary.familyParameters(fit).stream()
                .filter(e -> e.owner().equals(response.name()))
                .toList();
        List<String> parts = new ArrayList<>();
        List<Estimate> constant =
                all.stream().filter(e -> regressed(response, e).isEmpty()).toList();
        if (!constant.isEmpty()) {
            parts.add("Family parameters" + suffix + ":\n" + estimates(constant));
        }
        for (String name : response.modifications().regressed()) {
            List<Estimate> own = all.stream()
                    .filter(e -> regressed(response, e).equals(Optional.of(name)))
                    .toList();
            Bounds bounds = response.regressedBounds().getOrDefault(name, Bounds.NONE);
            parts.add("Fixed effects on " + scale(name, bounds) + suffix + ":\n"
                    + estimates(own)
                            .fixed("z value", FamilyTables::statistic, 3)
                            .right("Pr(>|z|)", e -> Digits.probability(probability(e))));
        }
        return parts;
    }

    /** Returns the parameter that an estimate is a coefficient of, if any. */
    static Optional<String> regressed(ResponseFit response, Estimate estimate) {
        for (String name : response.modifications().regressed()) {
            if (estimate.name().startsWith(name + ": ")) {
                return Optional.of(name);
            }
        }
        return Optional.empty();
    }

    static double statistic(Estimate estimate) {
        return estimate.value() / estimate.standardError();
    }

    static double probability(Estimate estimate) {
        double z = statistic(estimate);
        return Double.isFinite(z)
                ? 2 * Math.exp(Jet.of(-Math.abs(z)).logNormalCdf().value())
                : Double.NaN;
    }

    private static String scale(String name, Bounds bounds) {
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

    private static TextGrid<Estimate> estimates(List<Estimate> estimates) {
        return new TextGrid<>(estimates)
                .left("", Estimate::name)
                .numbers("Estimate", Estimate::value, Tables.NOT_ESTIMABLE)
                .numbers("Std. Error", Estimate::standardError);
    }
}
