package org.polymix.inference;

import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;

/** Information criteria. They are NaN unless the fit maximised the full likelihood, since no others compare. */
public final class Criteria {
    private Criteria() {}

    /** Returns Akaike's criterion, −2ℓ + 2k for k parameters. */
    public static double aic(Fit fit) {
        return isComparable(fit) ? penalised(fit, 2) : Double.NaN;
    }

    /** Returns Schwarz's criterion, −2ℓ + k log n, where n counts the rows of all responses. */
    public static double bic(Fit fit) {
        return isComparable(fit) ? penalised(fit, logRows(fit)) : Double.NaN;
    }

    static double penalised(Fit fit, double penalty) {
        return -2 * fit.logLik() + penalty * fit.estimates().size();
    }

    static double logRows(Fit fit) {
        return Math.log(
                fit.responses().stream().mapToDouble(ResponseFit::observations).sum());
    }

    private static boolean isComparable(Fit fit) {
        return fit.maximized() && fit.converged() && fit.criterion() == Criterion.ML;
    }
}
