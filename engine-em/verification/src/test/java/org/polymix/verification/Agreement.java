package org.polymix.verification;

import java.util.Optional;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;

/** Says how two fits differ that should be the same. */
final class Agreement {
    /** The least difference of log-likelihoods that counts. */
    static final double LOG_LIK = 0.01;

    /** The least difference of estimates, or of their errors, that counts, in standard errors. */
    private static final double ERRORS = 0.03;

    private Agreement() {}

    /** Compares maximised likelihoods, of which the first should be the greater by the shift. */
    static Optional<String> ofLikelihoods(Fit fit, Fit expected, double shift) {
        double gap = fit.logLik() - expected.logLik() - shift;
        return fit.maximized() && fit.criterion() == Criterion.ML && !(Math.abs(gap) < LOG_LIK)
                ? Optional.of("the log-likelihood is off by " + gap)
                : Optional.empty();
    }

    /** Compares estimates and errors, of which the first should be the second times the factor. */
    static Optional<String> of(Estimate actual, Estimate expected, double factor) {
        double error = expected.standardError();
        if (Double.isNaN(error)) {
            return Optional.empty();
        }
        double value = actual.value() / factor;
        double actualError = actual.standardError() / factor;
        return Math.abs(value - expected.value()) < ERRORS * error && Math.abs(actualError - error) < ERRORS * error
                ? Optional.empty()
                : Optional.of("%s is %.5g (%.5g), not %.5g (%.5g)"
                        .formatted(actual.name(), value, actualError, expected.value(), error));
    }
}
