package org.polymix.approximation.laplace;

import java.util.Optional;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Group;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Support;
import org.polymix.api.spi.Task;

/** Recognises the data that the Laplace likelihood fits badly: few binary rows for each level, and a large variance. */
final class SparseBinary {
    private static final double FEW_TRIALS = 10;

    /** On the scale of the logit. */
    private static final double LARGE_VARIANCE = 0.5;

    /** The binary rows that a count or a measurement is taken to be worth. */
    private static final double OTHER_ROW = 5;

    private SparseBinary() {}

    static Optional<String> warning(Task task, Fit fit, Group group) {
        CovarianceBlock block = fit.random(group.name());
        int size = group.components().size();
        double trials = 0;
        double variance = 0;
        double memberships = 0;
        for (int r = 0; r < task.families().size(); r++) {
            Response response = task.model().responses().get(r);
            Family family = task.families().get(r);
            SparseMatrix z = response.effects().get(group.name());
            boolean binary = family.support() == Support.SUCCESSES || family.support() == Support.CATEGORIES;
            double worth = binary
                    ? Math.sqrt(Math.max(1, fit.responses().get(r).categories().size() - 1))
                    : OTHER_ROW;
            double scale = binary
                    ? logitScale(
                            family.dichotomy().orElse(family), fit.responses().get(r))
                    : 0;
            if (z != null) {
                for (int row = 0; row < z.rows(); row++) {
                    variance += scale * block.variance(z, row, 0);
                    for (int from = z.start(row), to = from; from < z.start(row + 1); from = to) {
                        while (to < z.start(row + 1) && z.column(to) / size == z.column(from) / size) {
                            to++;
                        }
                        trials += worth * response.observations().trials(row) * response.weight(row);

                        memberships += binary ? 1 : 0;
                    }
                }
            }
        }
        if (trials >= FEW_TRIALS * group.levels().size() || variance <= LARGE_VARIANCE * memberships) {
            return Optional.empty();
        }
        return Optional.of("The levels of '" + group.name()
                + "' have a large variance, and each tells as little as a few binary rows do. laplace can then"
                + " misjudge the variance badly, usually as too small. The method ep is more accurate, and exact has"
                + " no such bias. 'polymix compare' with {methods = laplace,exact} shows how far off this fit is.");
    }

    /** Returns a link's information at its centre against the logit's, or 1 if it is not known. */
    private static double logitScale(Family family, ResponseFit fitted) {
        double information = family.information(
                0,
                1,
                fitted.familyParameters().stream().mapToDouble(Estimate::value).toArray());
        return information > 0 ? 4 * information : 1;
    }
}
