package org.polymix.engine.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.model.Group;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Remarks;
import org.polymix.api.spi.Support;
import org.polymix.engine.algebra.Small;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Identification;
import org.polymix.engine.problem.Part;
import org.polymix.engine.solve.Information;
import org.polymix.engine.solve.Uncertainty;

/** The warnings, notes and diagnostics of one fit: the engine's own, and those that the method adds. */
final class Findings implements Remarks {
    /** A coefficient whose rows kept less than this share of their usual information has run off to infinity. */
    private static final double SEPARATED = 1e-6;

    /** A variance of η. */
    private static final double VAST = 100;

    /** A standard error of a logarithm. */
    private static final double FLAT = 30;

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

    void aliased(Part part) {
        List<String> dropped = part.outcome.scaling.dropped;
        if (!dropped.isEmpty()) {
            warn("Dropped " + quoted(dropped) + " from the fixed effects of '" + part.name() + "': "
                    + (dropped.size() == 1 ? "the column is" : "each column is")
                    + " empty or a combination of earlier ones.");
        }
        List<String> unused =
                new ArrayList<>(part.outcome.response.observations().categories());
        unused.removeAll(part.outcome.coded.categories());
        if (!unused.isEmpty()) {
            warn("No row of '" + part.name() + "' is " + quoted(unused) + ", so the model has no threshold for that.");
        }
    }

    /** On a link scale a standardised column has information of about one for each row, until its rows are certain. */
    void separated(Part part, Information information) {
        Support support = part.outcome.exact.support();
        if (support == Support.REAL || support == Support.POSITIVE || part.firstFixed == part.endFixed) {
            return;
        }
        double[][] variance = Small.choleskyInverse(Small.forcedCholesky(information.complete));
        double[][] gradients = ResponseReport.fixedGradients(part, variance.length);
        double weight = IntStream.range(0, part.outcome.response.rows())
                .mapToDouble(part.outcome.response::weight)
                .average()
                .orElse(1);
        List<String> names = part.outcome.fixedNames();
        List<String> infinite = IntStream.range(0, gradients.length)
                .filter(j -> SEPARATED * weight * Small.quadratic(variance, gradients[j])
                        > Vectors.dot(gradients[j], gradients[j]) / part.outcome.response.rows())
                .mapToObj(names::get)
                .toList();
        if (!infinite.isEmpty()) {
            warn("Separation in '" + part.name() + "': " + quoted(infinite)
                    + " predicts some rows perfectly, so the estimate is really infinite, and its value and"
                    + " standard error mean nothing. Remove the term or merge its levels.");
        }
    }

    /** With effects this large nearly every row's probability is 0 or 1, and the likelihood is almost flat in them. */
    void vast(Part part, CovarianceBlock block) {
        Support support = part.outcome.exact.support();
        SparseMatrix z = part.outcome.response.effects().get(block.name());
        if (z == null || (support != Support.SUCCESSES && support != Support.CATEGORIES)) {
            return;
        }
        long extreme = IntStream.range(0, z.rows())
                .filter(row -> block.variance(z, row, 0) > VAST)
                .count();
        if (20 * extreme > z.rows()) {
            warn("Separation in '" + part.name() + "' by the effects of '" + block.name()
                    + "': their standard deviation is over 10 on the link scale, so they predict rows almost"
                    + " perfectly. The variance may really be infinite, and the fixed effects grow with it."
                    + " Simplify the random terms, or add rows for each level.");
        }
    }

    /** Notices a positive parameter whose logarithm the likelihood has stopped depending on. */
    void unbounded(Part part, double[] parameters, Uncertainty uncertainty) {
        for (int j = 0; j < part.own.length; j++) {
            Parameter parameter = part.outcome.parameters.get(j);
            if (parameter.isPositive() && uncertainty.scale[part.own[j]] > FLAT) {
                boolean large = parameters[part.own[j]] > Math.log(parameter.start());
                warn(("The parameter '" + parameter.name() + "' of '" + part.name() + "' tends to "
                                + (large ? "infinity" : "zero") + ", so its value and standard error mean nothing. "
                                + (large ? parameter.atInfinity() : ""))
                        .strip());
            }
        }
    }

    /** One binary row says nothing of its level's variance, except through the exact shape of the link. */
    void lone(Group group, List<Part> parts) {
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
                .mapToObj(block.structure.names::get)
                .toList();
        if (!open.isEmpty()) {
            warn("The data do not identify " + quoted(open) + " of " + block.label()
                    + ": other values fit as well, so these"
                    + " have no standard errors. Simplify the random or residual terms.");
        }
    }

    private static String quoted(List<String> names) {
        String shown = names.stream().limit(8).map(name -> "'" + name + "'").collect(Collectors.joining(", "));
        return names.size() > 8 ? shown + " and " + (names.size() - 8) + " more" : shown;
    }
}
