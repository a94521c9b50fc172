package org.polymix.engine.result;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Iteration;
import org.polymix.api.fit.Matrix;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Components;
import org.polymix.api.model.Group;

/** The engine's implementations of the result types. */
final class Results {
    private Results() {}

    record Value(String owner, String name, double value, double standardError) implements Estimate {}

    record Covariance(
            String name,
            String structure,
            Components components,
            Matrix covariance,
            Matrix covarianceErrors,
            Matrix correlationErrors,
            List<Estimate> parameters,
            int rank,
            boolean singular)
            implements CovarianceBlock {}

    record Predicted(Group group, Matrix values, Matrix standardErrors, Matrix conditionalDeviations)
            implements Effects {}

    record OfResponse(
            String name,
            String family,
            int observations,
            List<String> categories,
            List<Estimate> fixed,
            List<Estimate> familyParameters,
            Optional<CovarianceBlock> residual)
            implements ResponseFit {}

    record Whole(
            String method,
            Criterion criterion,
            Map<String, String> settings,
            boolean converged,
            double logLik,
            boolean maximized,
            List<ResponseFit> responses,
            List<CovarianceBlock> random,
            List<Effects> effects,
            Matrix estimateCovariance,
            List<String> warnings,
            List<String> notes,
            Map<String, Double> diagnostics,
            List<Iteration> trace,
            int evaluations,
            double seconds)
            implements Fit {
        @Override
        public String toString() {
            return "Fit[" + method + ", logLik " + logLik + (converged ? "" : ", not converged") + ", " + estimates()
                    + "]";
        }
    }
}
