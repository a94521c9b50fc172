package org.polymix.engine.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Estimate;
import org.polymix.api.model.Group;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Remarks;
import org.polymix.api.spi.Support;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Identification;
import org.polymix.engine.problem.Part;
import org.polymix.engine.problem.Related;
import org.polymix.engine.problem.Separation;
import org.polymix.engine.solve.Information;
import org.polymix.engine.solve.Uncertainty;

/** The warnings, notes and diagnostics of one fit: the engine's own, and those that the method adds. */
final class Findings implements Remarks {

    /** A variance of η. */
    private static final double VAST = 100;

    final List<String> warnings = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    final Map<String, Double> diagnostics = new LinkedHashMap<>();

    @Override
    public void warn(String text) {
        warnings.add(text);
    }

    @Override
    public void note(String text) {
        notes.add(text);
    }

    @Override
    public void diagnostic(String name, double value) {
        diagnostics.put(name, value);
    }

    void sampled(double error) {
        if (error > 0.03) {
            warn(String.format(
                    Locale.ROOT,
                    "The probes of iterative algebra leave a Monte Carlo error of about %.0f%% of a standard error in"
                            + " the variances. Use {algebra = direct} if the model is small enough.",
                    100 * error));
        }
    }

    void sampledEffects(double error) {
        if (error > 0.05) {
            warn(String.format(
                    Locale.ROOT,
                    "Under iterative algebra the standard errors of some predicted effects are themselves uncertain by"
                            + " %.0f%% or more. Use {algebra = direct} if you need them.",
                    100 * error));
        }
    }

    void aliased(Part part) {
        dropped(part.outcome.scaling.dropped, "'" + part.name() + "'");
        part.outcome.regressions.forEach(
                r -> dropped(r.scaling.dropped, "the parameter '" + r.natural.name() + "' of '" + part.name() + "'"));
        List<String> unused =
                new ArrayList<>(part.outcome.response.observations().categories());
        unused.removeAll(part.outcome.coded.categories());
        if (!unused.isEmpty()) {
            warn("No row of '" + part.name() + "' is " + quoted(unused) + ", so the model has no threshold for that.");
        }
    }

    void separated(Separation separation, ResponseReport report) {
        List<Quantity> quantities =
                Stream.concat(report.fixed.stream(), report.family.stream()).toList();
        List<Estimate> estimates = Stream.concat(
                        report.result.fixed().stream(), report.result.familyParameters().stream())
                .toList();
        List<String> infinite = IntStream.range(0, quantities.size())
                .filter(j -> separation.leavesOpen(quantities.get(j).gradient))
                .mapToObj(j -> estimates.get(j).name())
                .toList();
        boolean one = infinite.size() == 1;
        if (separation.count == 0) {
            warn("The likelihood of " + separation.flat + " rows of '" + separation.part.name()
                    + "' does not depend on its fixed effects, as that of a zero in a hurdle model does not. The other"
                    + " rows leave " + quoted(infinite) + " undetermined, so " + (one ? "it has" : "they have")
                    + " no standard error. For estimates of all, remove the term or merge its levels.");
            return;
        }
        int perfect = separation.count - separation.oneSided;
        String partly = "";
        String rest = "The other estimates are those of the fit without these rows.";
        if (separation.oneSided > 0) {
            partly = " and rule out some categories for " + separation.oneSided + " others";
            rest = "The other estimates are those at this limit.";
        } else if (!separation.isCertain()) {
            partly = ", but for their chance of a structural zero";
            rest = "The other estimates are those at this limit.";
        } else if (perfect == report.result.observations()) {
            rest = "No row is left, so this response says nothing of any variance.";
        }
        warn("Separation in '" + separation.part.name() + "': the fixed effects predict " + perfect
                + " of its " + report.result.observations() + " rows perfectly" + partly + ", so " + quoted(infinite)
                + (one ? " is infinite, and has" : " are infinite or undetermined, and have")
                + " no standard error. " + rest + " For finite estimates, remove the term or merge its levels.");
    }

    /** With effects this large nearly every row's probability is 0 or 1, and the likelihood is almost flat in them. */
    void hugeVariance(Part part, CovarianceBlock block, double scale) {
        Support support = part.outcome.exact.support();
        SparseMatrix z = part.outcome.response.effects().get(block.name());
        if (z == null || (support != Support.SUCCESSES && support != Support.CATEGORIES)) {
            return;
        }
        long extreme = IntStream.range(0, z.rows())
                .filter(row -> scale * block.variance(z, row, 0) > VAST)
                .count();
        if (20 * extreme > z.rows()) {
            warn("Separation in '" + part.name() + "' by the effects of '" + block.name()
                    + "': their standard deviation is over 10 on the link scale, so they predict rows almost"
                    + " perfectly. The variance may really be infinite, and the fixed effects grow with it."
                    + " The likelihood may have several peaks, and the standard errors are rough."
                    + " Simplify the random terms, or add rows for each level.");
        }
    }

    private void dropped(List<String> names, String owner) {
        if (!names.isEmpty()) {
            warn("Dropped " + quoted(names) + " from the fixed effects of " + owner + ": "
                    + (names.size() == 1 ? "the column is" : "each column is")
                    + " empty or a combination of earlier ones.");
        }
    }

    /** Notices a family's parameter that the likelihood has stopped depending on. */
    void unbounded(Part part, List<ParameterLimit> limits, Information information, Uncertainty uncertainty) {
        limits.forEach(limit -> warn(limit.warning(part)));
        List<String> open = IntStream.range(0, part.own.length)
                .filter(j ->
                        limits.stream().noneMatch(limit -> limit.parameter().equals(part.outcome.natural(j))))
                .filter(j -> ResponseReport.familyParameter(part, j, information.point.parameters)
                        .isUnidentified(uncertainty))
                .mapToObj(j -> part.outcome.parameters.get(j).name())
                .toList();
        unidentified(open, "'" + part.name() + "'");
    }

    /** Notices fixed effects that move with covariances which the data leave open. */
    void fixed(ResponseReport report, Uncertainty uncertainty) {
        unidentified(
                IntStream.range(0, report.fixed.size())
                        .filter(j -> report.fixed.get(j).isUnidentified(uncertainty))
                        .mapToObj(j -> report.result.fixed().get(j).name())
                        .toList(),
                "the fixed effects of '" + report.result.name() + "'");
    }

    /** One binary row says nothing of its level's variance, except through the exact shape of the link. */
    void singleRowLevels(Group group, List<Part> parts) {
        if (group.relatedness().isPresent()) {
            return;
        }
        boolean[] seen = new boolean[group.levels().size()];
        for (Part part : parts) {
            SparseMatrix z = part.outcome.response.effects().get(group.name());
            Support support = part.outcome.exact.support();
            boolean single = support == Support.CATEGORIES
                    || (support == Support.SUCCESSES
                            && !part.outcome.coded.hasTrials()
                            && !part.outcome.response.hasWeights());
            if (z != null
                    && (!single
                            || Identification.sharesLevels(z, group.components().size(), seen))) {
                return;
            }
        }
        warn("Each level of '" + group.name()
                + "' has a single categorical row, so the data hardly identify its variance. Remove the term,"
                + " or check the column.");
    }

    void block(Block block, BlockReport report, Uncertainty uncertainty) {
        CovarianceBlock result = report.result;
        if (result.singular()) {
            int size = result.components().size();
            warn("Singular fit: "
                    + (result.rank() == 0
                            ? "the variance of " + block.label() + " is zero."
                            : "the covariance of " + block.label() + " has rank " + result.rank() + " of " + size + ".")
                    + " The estimate lies on the boundary, where standard errors of variances are only a rough guide.");
        }
        List<String> open = IntStream.range(0, report.natural.size())
                .filter(j -> report.natural.get(j).isUnidentified(uncertainty))
                .mapToObj(block.names()::get)
                .toList();
        unidentified(open, block.label());
    }

    /** Notices a relation's parameter that has run to an end, where the likelihood no longer depends on it. */
    void relation(Block block, BlockReport report, Information information) {
        Related related = block.related;
        if (related != null && report.result.rank() > 0) {
            for (int j = block.end; j < block.stop; j++) {
                if (information.point.held.get(j)
                        || Information.FLAT * Information.FLAT * information.matrix[j][j] < 1) {
                    boolean upper = information.point.parameters[j] > related.first()[j - block.end];
                    warn("The parameter '" + related.names.get(j - block.end) + "' of " + block.label()
                            + " tends to the " + (upper ? "upper" : "lower")
                            + " end of its range, so its value means little. "
                            + (upper
                                    ? "The effects are then close to a constant or a trend, and their variance means"
                                            + " little too. Try that among the fixed effects."
                                    : "Try a simpler term."));
                } else if (!related.bounds(j - block.end).contains(report.natural.get(j - block.first).value)) {
                    warn("The parameter '" + related.names.get(j - block.end) + "' of " + block.label()
                            + " rounds to an end of its range, so the correlations, predictions and draws that"
                            + " follow from it are wrong. Give the coordinates in another unit.");
                }
            }
        }
    }

    private void unidentified(List<String> open, String owner) {
        if (!open.isEmpty()) {
            warn("The data do not identify " + quoted(open) + " of " + owner
                    + ": other values fit as well, so these"
                    + " have no standard errors. Simplify the random or residual terms.");
        }
    }

    static String quoted(List<String> names) {
        String shown = names.stream().limit(8).map(name -> "'" + name + "'").collect(Collectors.joining(", "));
        return names.size() > 8 ? shown + " and " + (names.size() - 8) + " more" : shown;
    }
}
