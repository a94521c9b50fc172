package org.polymix.engine.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Estimand;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Interval;
import org.polymix.api.fit.ProgressListener;
import org.polymix.api.internal.Results;
import org.polymix.engine.result.Estimands;
import org.polymix.engine.solve.Profile;
import org.polymix.engine.solve.SearchResult;

/** Profile-likelihood intervals around a solution. */
final class Profiles {
    private Profiles() {}

    static List<Interval> of(
            Fit fit, SearchResult solution, List<Estimand> wanted, double level, ProgressListener listener) {
        if (!fit.maximized() || fit.criterion() != Criterion.ML) {
            throw new InvalidInputException("A profile needs a maximised likelihood, which " + fit.method() + " by "
                    + fit.criterion() + " does not give. Choose a method that has one, or a bootstrap.");
        }
        if (!fit.converged()) {
            throw new InvalidInputException("The fit did not converge, so it has no profile. "
                    + fit.warnings().get(0));
        }
        if (solution.information().point.corrected) {
            listener.notice(
                    "The profiles are those of a faster method's likelihood, with a quadratic correction that was"
                            + " drawn at the estimates.");
        }
        double quantile = Math.sqrt(2) * Erf.erfInv(level);
        Estimands estimands = new Estimands(solution.function().layout);
        Profile profile = new Profile(solution);
        Map<Estimand, Double> found = new HashMap<>();
        Function<Estimand, Double> lower =
                estimand -> found.computeIfAbsent(estimand, key -> profile.limit(estimands.target(key), -1, quantile));
        List<Interval> intervals = new ArrayList<>();
        for (Estimand estimand : wanted) {
            listener.progress("Profiles", intervals.size(), wanted.size());
            Estimate estimate = estimand.in(fit);
            Profile.Target target = estimands.target(estimand);
            // Near a variance of zero, every correlation fits as well.
            boolean open = estimand.kind() == Estimand.Kind.CORRELATION
                    && IntStream.of(estimand.first(), estimand.second())
                            .anyMatch(c -> lower.apply(Estimand.deviation(estimand.index(), c)) == 0);

            intervals.add(
                    open
                            ? new Results.Limited(estimate, -1, 1)
                            : new Results.Limited(estimate, lower.apply(estimand), profile.limit(target, 1, quantile)));
        }
        return List.copyOf(intervals);
    }
}
