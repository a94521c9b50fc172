package org.polymix.verification;

import java.util.Optional;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Fit;

/** Looks for a higher likelihood than that of a fit which claims to have maximised it. */
final class Summit {
    private Summit() {}

    static Optional<String> fault(RandomModel model, Fit fit) {
        if (!fit.maximized()) {
            return Optional.empty();
        }
        Optional<String> fault =
                higher(fit, model.with(model.options().withStart(fit).withStandardErrors(false)), "a restart");
        if (model.joint() || fit.criterion() != Criterion.ML) {
            return fault;
        }
        // Without effects the model is the limit of a zero covariance, where every method is exact.
        String fixed = model.formula().replaceAll(" \\+ \\w*\\(.*", "");
        return fault.or(() -> higher(
                        fit,
                        model.with(model.table(), fixed).with(model.options().withStandardErrors(false)),
                        "the model without effects"))
                .or(() -> Intercepts.applyTo(model) ? new Intercepts(model, fit).fault() : Optional.empty());
    }

    private static Optional<String> higher(Fit fit, RandomModel rival, String name) {
        return Trial.witness(rival)
                .map(other -> other.logLik() - fit.logLik())
                .filter(gain -> gain > Agreement.LOG_LIK)
                .map(gain -> name + " is higher by " + gain);
    }
}
