package org.polymix.inference.checks;

import java.util.Optional;
import java.util.stream.IntStream;
import org.polymix.api.Engine;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Support;
import org.polymix.inference.fitted.FittedResponse;
import org.polymix.inference.fitted.LinearPredictor;

/** Decides which responses can be tested for dispersion and zeros, and which a first pass finds in need of it. */
public final class CountScreen {
    /** The standard errors beyond which the screen's first pass asks for the tests. */
    private static final double SUSPICIOUS = 3;

    /** The most terms of a density that the screen will sum, and about how many a row has beyond its count. */
    private static final double MOST_TERMS = 1e6;

    private static final double FURTHER_TERMS = 20;

    private CountScreen() {}

    /** Tells whether some figure is off by more than a share of its expected value. */
    public static boolean isSuspicious(Engine engine, Response response, Fit fit, double share) {
        if (!isCounted(response, engine.family(response.family(), response.modifications()))) {
            return false;
        }
        FittedResponse fitted = FittedResponse.of(engine, response, fit);
        if (whyUntestable(response, fitted).isPresent() || isCostly(response, fitted)) {
            return false;
        }
        double[] eta = new LinearPredictor(fit, response)
                .given(fit.effects().stream().map(Effects::values).toList());
        return new CountScores(response, fitted, eta).isSuspicious(degrees(response, fit), SUSPICIOUS, share);
    }

    /** The moments of a family with columns may be sums of its density, with more terms than the row's count. */
    private static boolean isCostly(Response response, FittedResponse fitted) {
        Observations y = response.observations();
        return FittedResponse.hasColumns(fitted.family)
                && IntStream.range(0, y.size())
                                .mapToDouble(row -> y.value(row) + FURTHER_TERMS)
                                .sum()
                        > MOST_TERMS;
    }

    /** A predicted effect's square, over its variance, is on average the part of a degree of freedom that it took. */
    private static double degrees(Response response, Fit fit) {
        double sum = 0;
        for (String group : response.effects().keySet()) {
            Matrix covariance = fit.random(group).covariance();
            for (double[] level : fit.effects(group).values().toArray()) {
                for (int c = 0; c < level.length; c++) {
                    sum += covariance.get(c, c) > 0 ? level[c] * level[c] / covariance.get(c, c) : 0;
                }
            }
        }
        return sum;
    }

    private static boolean isCounted(Response response, Family family) {
        Observations y = response.observations();
        return family.support() == Support.COUNTS
                || (family.support() == Support.SUCCESSES
                        && y.hasTrials()
                        && IntStream.range(0, y.size()).anyMatch(row -> y.trials(row) > 1));
    }

    public static Optional<String> whyUntestable(Response response, FittedResponse fitted) {
        if (!isCounted(response, fitted.family)) {
            return Optional.of("they are for counts, and for successes out of several trials");
        }
        if (FittedResponse.isCensored(fitted.family, response)) {
            return Optional.of("the model does not say how its column for ["
                    + fitted.family.censoring().orElseThrow() + "] arises");
        }
        return response.parameterDesigns().isEmpty()
                        && fitted.fitted.familyParameters().size()
                                > fitted.rows.names().size()
                ? Optional.of("the method estimated a dispersion that belongs to no distribution")
                : Optional.empty();
    }
}
