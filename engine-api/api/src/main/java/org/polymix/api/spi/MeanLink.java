package org.polymix.api.spi;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.polymix.api.math.Link;
import org.polymix.api.model.Bounds;

/**
 * The links that a user can name. Those of a probability keep their digits in both tails, most by being a {@link Link}.
 */
enum MeanLink {
    IDENTITY,
    LOG,
    INVERSE,
    SQRT,
    LOGIT,
    PROBIT,
    CLOGLOG,
    CAUCHIT;

    private static final Jet ONE = Jet.of(1);
    private static final int MOST_STEPS = 200;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    static Optional<MeanLink> named(String name) {
        return Stream.of(values()).filter(link -> link.label().equals(name)).findFirst();
    }

    Optional<String> antilog() {
        return this == LOG ? Optional.of("means") : this == LOGIT ? Optional.of("odds") : Optional.empty();
    }

    /** Returns the links that suit a family's mean. */
    static List<MeanLink> suiting(Family family) {
        return isProbability(family)
                ? List.of(LOGIT, PROBIT, CLOGLOG, CAUCHIT, LOG, IDENTITY)
                : List.of(IDENTITY, LOG, INVERSE, SQRT);
    }

    static boolean isProbability(Family family) {
        return family.support() == Support.SUCCESSES || family.bounds().equals(Bounds.UNIT);
    }

    /** Returns the mean, which is NaN where the link has none. */
    Jet mean(Jet eta) {
        return switch (this) {
            case IDENTITY -> eta;
            case INVERSE -> ONE.dividedBy(eta);
            case SQRT -> eta.value() > 0 ? eta.square() : Jet.of(Double.NaN);
            default -> logMean(eta).exp();
        };
    }

    /** Returns the predictor that has the same mean under another link. It is not finite if there is none. */
    Jet as(MeanLink other, Jet eta) {
        return switch (other) {
            case IDENTITY -> mean(eta);
            case LOG -> logMean(eta);
            case INVERSE -> ONE.dividedBy(mean(eta));
            case SQRT -> mean(eta).sqrt();
            case LOGIT -> logOdds(eta);
            case CLOGLOG -> logRest(eta).negate().log();
            case PROBIT, CAUCHIT -> other.solve(logOdds(eta));
        };
    }

    private Jet logOdds(Jet eta) {
        return this == LOGIT ? eta : logMean(eta).minus(logRest(eta));
    }

    private Jet logMean(Jet eta) {
        return switch (this) {
            case LOG -> eta;
            case LOGIT, PROBIT, CLOGLOG -> logTail(true, eta);
            case CAUCHIT -> logCauchy(eta);
            default -> mean(eta).log();
        };
    }

    /** Returns the logarithm of one less the mean. */
    private Jet logRest(Jet eta) {
        return switch (this) {
            case LOGIT, PROBIT, CLOGLOG -> logTail(false, eta);
            case CAUCHIT -> logCauchy(eta.negate());
            case LOG -> eta.log1mExp();
            default -> mean(eta).negate().log1p();
        };
    }

    private Jet logTail(boolean success, Jet eta) {
        Link link = switch (this) {
            case LOGIT -> Link.logit();
            case PROBIT -> Link.probit();
            default -> Link.cloglog();
        };
        double[][] f = {{0}, {0}, {0}, {0}, {0}};
        if (success) {
            link.addLogSuccess(eta.value(), 1, 4, f, 0);
        } else {
            link.addLogFailure(eta.value(), 1, 4, f, 0);
        }
        return eta.apply(f[0][0], f[1][0], f[2][0], f[3][0], f[4][0]);
    }

    private static Jet logCauchy(Jet eta) {
        double x = eta.value();
        double r = 1 / (1 + x * x);
        return eta.apply(Math.atan2(1, -x), r, -2 * x * r * r, (6 - 8 * r) * r * r, 24 * x * (2 * r - 1) * r * r * r)
                .dividedBy(Math.PI)
                .log();
    }

    /**
     * Finds the predictor with some log-odds by Newton's method. At the root, each step settles one more derivative.
     */
    private Jet solve(Jet target) {
        double root = 0;
        double slope = 1;
        double step = 1;
        for (int i = 0; i < MOST_STEPS && Math.abs(step) > 1e-14 * (1 + Math.abs(root)); i++) {
            Jet at = logOdds(RelinkedFamily.predictor(root));
            slope = at.derivative(1);
            step = (target.value() - at.value()) / slope;
            root += step;
        }
        Jet eta = Jet.of(root);
        for (int order = 0; order <= 4; order++) {
            eta = eta.plus(target.minus(logOdds(eta)).dividedBy(slope));
        }
        return eta;
    }
}
