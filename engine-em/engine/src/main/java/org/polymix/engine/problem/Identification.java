package org.polymix.engine.problem;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Support;

/** Refuses the models whose parameters plainly cannot be estimated. Subtler cases show in the information matrix. */
public final class Identification {
    private Identification() {}

    static void check(Model model, List<Outcome> outcomes, Function<String, CovarianceStructure> structures) {
        outcomes.forEach(Identification::checkResponse);
        for (Group group : model.groups()) {
            if (group.levels().isEmpty() || (group.levels().size() == 1 && !isSeries(group, structures))) {
                throw new InvalidInputException("The group '" + group.name() + "' has "
                        + (group.levels().isEmpty()
                                ? "no levels"
                                : "only one level, '" + group.levels().get(0) + "'")
                        + ", so its variance cannot be estimated. Remove the term, or add data from other levels.");
            }
            checkRepeats(group, outcomes);
        }
    }

    /** One level is enough where it has more free effects than their covariance has parameters. */
    private static boolean isSeries(Group group, Function<String, CovarianceStructure> structures) {
        Structure structure = new Structure(structures.apply(group.structure()), group.arguments(), group.components());
        return structure.size() < structure.columns;
    }

    private static void checkResponse(Outcome outcome) {
        Observations y = outcome.coded;
        Support support = outcome.exact.support();
        boolean constant = true;
        for (int i = 1; i < y.size() && constant; i++) {
            constant = y.value(i) == y.value(0) && (y.value(0) == 0 || y.trials(i) == y.trials(0));
        }
        // Wins with the winner always named first are constant, and are a proper model without an intercept.
        boolean discrete = support == Support.SUCCESSES || support == Support.COUNTS;
        if (constant && (!discrete || outcome.scaling.hasConstant())) {
            throw new InvalidInputException("The response '" + y.name() + "' is " + y.text(0)
                    + " in every row, so there is nothing to explain. Check the column.");
        }
        if (outcome.exact.isGaussian() && y.size() <= outcome.scaling.kept.size()) {
            throw new InvalidInputException("The response '" + y.name() + "' has " + y.size() + " rows and as many"
                    + " fixed effects, which leaves nothing to estimate a variance from. Use fewer terms.");
        }
    }

    /** An intercept that no two rows share is the same thing as a normal response's residual. */
    private static void checkRepeats(Group group, List<Outcome> outcomes) {
        int components = group.components().size();
        boolean[] seen = new boolean[group.levels().size()];
        Outcome user = null;
        boolean intercepts = true;
        for (Outcome outcome : outcomes) {
            SparseMatrix z = outcome.response.effects().get(group.name());
            if (z == null || z.start(z.rows()) == 0) {
                continue;
            }
            if (!outcome.exact.isGaussian() || sharesLevels(z, components, seen)) {
                return;
            }
            user = outcome;
            intercepts &= IntStream.range(0, z.rows())
                    .allMatch(i -> z.start(i) < z.start(i + 1) && Math.abs(z.value(z.start(i))) == 1);
        }
        if (user == null) {
            throw new InvalidInputException(
                    "The effects of '" + group.name() + "' are zero in every row. Remove the term.");
        }
        if (intercepts && group.relatedness().isEmpty()) {
            throw new InvalidInputException("Each level of '" + group.name()
                    + "' has a single row, so its effects cannot" + " be told from the residuals of '"
                    + user.response.name() + "'. Remove the term, or check the column.");
        }
    }

    public static boolean sharesLevels(SparseMatrix z, int components, boolean[] seen) {
        for (int i = 0; i < z.rows(); i++) {
            for (int k = z.start(i); k < z.start(i + 1); k++) {
                if (seen[z.column(k) / components]) {
                    return true;
                }
            }
            for (int k = z.start(i); k < z.start(i + 1); k++) {
                seen[z.column(k) / components] = true;
            }
        }
        return false;
    }
}
