package org.polymix.api.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polymix.api.fit.Adjustment;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.Alias;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Curvature;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Interval;
import org.polymix.api.fit.Iteration;
import org.polymix.api.fit.Matrix;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Components;
import org.polymix.api.model.Group;
import org.polymix.api.model.Modifications;
import org.polymix.api.model.SparseMatrix;

/** The engine's implementations of the result types. */
public final class Results {
    private Results() {}

    public record Value(String owner, String name, double value, double standardError, boolean isPositive)
            implements Estimate {}

    /** A coefficient of a further predictor. */
    public record Coefficient(String owner, String predictor, String term, double value, double standardError)
            implements Estimate {
        /** Returns the name under which a coefficient is printed. */
        public static String name(String predictor, String term) {
            return predictor + ": " + term;
        }

        @Override
        public String name() {
            return name(predictor, term);
        }
    }

    /** Returns an estimate's key with no value, for one that is infinite or undetermined. */
    public static Estimate withoutValue(Estimate e) {
        return e.predictor().isEmpty()
                ? new Value(e.owner(), e.name(), Double.NaN, Double.NaN, e.isPositive())
                : new Coefficient(e.owner(), e.predictor(), e.term(), Double.NaN, Double.NaN);
    }

    /** An estimate of a family's parameter, which knows its bounds. */
    public record Bounded(String owner, String name, double value, double standardError, Bounds bounds)
            implements Estimate {
        /** Gives bounds to an estimate, unless it tells them already. */
        public static Estimate of(Estimate e, Bounds bounds) {
            return bounds.equals(e.bounds())
                    ? e
                    : new Bounded(e.owner(), e.name(), e.value(), e.standardError(), bounds);
        }
    }

    public record Covariance(
            String name,
            String structure,
            Components components,
            Matrix covariance,
            Matrix covarianceErrors,
            Matrix correlationErrors,
            List<Estimate> parameters,
            int rank,
            boolean singular,
            Optional<String> relation,
            List<Estimate> relationParameters)
            implements CovarianceBlock {}

    public record Predicted(Group group, Matrix values, Matrix standardErrors, Matrix conditionalDeviations)
            implements Effects {}

    public record OfResponse(
            String name,
            String family,
            int observations,
            List<String> categories,
            List<Estimate> fixed,
            List<Estimate> familyParameters,
            Optional<CovarianceBlock> residual,
            List<Alias> aliases,
            Modifications modifications,
            Map<String, Bounds> regressedBounds,
            Map<String, List<Alias>> regressedAliases)
            implements ResponseFit {}

    public record Dropped(String name, Map<String, Double> combination, double tolerance) implements Alias {}

    public record Whole(
            String method,
            Criterion criterion,
            Map<String, String> settings,
            boolean converged,
            double logLik,
            double logLikError,
            List<Double> monteCarloErrors,
            Algebra algebra,
            boolean maximized,
            List<ResponseFit> responses,
            List<CovarianceBlock> random,
            List<Effects> effects,
            Matrix estimateCovariance,
            Matrix unbounded,
            List<Matrix> fixedCovarianceSlopes,
            Optional<Curvature> curvature,
            List<Estimate> shares,
            List<Estimate> explained,
            Optional<Adjustment> adjustment,
            List<String> warnings,
            List<String> notes,
            Map<String, Double> diagnostics,
            List<Iteration> trace,
            int evaluations,
            double seconds)
            implements Fit {
        /** Returns the same fit with its covariances and effects told in another way. */
        public Fit withBlocks(
                List<ResponseFit> ofResponses,
                List<CovarianceBlock> ofGroups,
                List<Effects> predicted,
                Optional<Curvature> kept) {
            return new Whole(
                    method,
                    criterion,
                    settings,
                    converged,
                    logLik,
                    logLikError,
                    monteCarloErrors,
                    algebra,
                    maximized,
                    List.copyOf(ofResponses),
                    List.copyOf(ofGroups),
                    List.copyOf(predicted),
                    estimateCovariance,
                    unbounded,
                    fixedCovarianceSlopes,
                    kept,
                    shares,
                    explained,
                    adjustment,
                    warnings,
                    notes,
                    diagnostics,
                    trace,
                    evaluations,
                    seconds);
        }

        @Override
        public String toString() {
            return "Fit[" + method + ", logLik " + logLik + (converged ? "" : ", not converged") + ", " + estimates()
                    + "]";
        }
    }

    public record AtMode(List<Matrix> factors, SparseMatrix precision, SparseMatrix cross, Optional<SparseMatrix> prior)
            implements Curvature {}

    public record Step(String method, int number, String step, double logLik, double distance) implements Iteration {}

    /** An estimate with limits. */
    public record Limited(Estimate estimate, double standardError, double lower, double upper) implements Interval {
        /** Keeps the estimate's own error. */
        public Limited(Estimate estimate, double lower, double upper) {
            this(estimate, estimate.standardError(), lower, upper);
        }

        @Override
        public String owner() {
            return estimate.owner();
        }

        @Override
        public String name() {
            return estimate.name();
        }

        @Override
        public String predictor() {
            return estimate.predictor();
        }

        @Override
        public String term() {
            return estimate.term();
        }

        @Override
        public double value() {
            return estimate.value();
        }

        @Override
        public boolean isPositive() {
            return estimate.isPositive();
        }
    }
}
