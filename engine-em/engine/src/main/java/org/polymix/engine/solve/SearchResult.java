package org.polymix.engine.solve;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Solution;
import org.polymix.api.spi.Solver;

/** Where a search ended, or where one begins. */
public final class SearchResult implements Solution {
    private final double[] parameters;
    private final Secants secants;
    private final @Nullable ScoreFunction function;
    private final @Nullable Information information;
    private final @Nullable String failure;
    private @Nullable SearchResult sourceOfFixed;
    private List<double[]> otherMaxima = List.of();
    private List<double[]> scoreErrors = List.of();
    private double logLikError;
    private @Nullable Uncertainty uncertainty;

    /** A start that no search has been at. */
    SearchResult(double[] parameters) {
        this.parameters = parameters;
        secants = new Secants();
        function = null;
        information = null;
        failure = "The method returned its starting values.";
    }

    SearchResult(ScoreFunction function, Information information, Secants secants, @Nullable String failure) {
        parameters = information.point.parameters;
        this.function = function;
        this.information = information;
        this.secants = secants;
        this.failure = failure;
    }

    @Override
    public double[] parameters() {
        return parameters.clone();
    }

    @Override
    public boolean converged() {
        return failure().isEmpty();
    }

    /** Returns why the equations were not solved, if they were not. */
    public Optional<String> failure() {
        return failure == null && sourceOfFixed != null ? sourceOfFixed.failure() : Optional.ofNullable(failure);
    }

    public ScoreFunction function() {
        return Objects.requireNonNull(function, "a start is not a solution");
    }

    public Information information() {
        return Objects.requireNonNull(information, "a start is not a solution");
    }

    @Nullable
    Information guide() {
        return information;
    }

    Secants secants() {
        return secants;
    }

    /** Tells whether the fixed parameters were held at those of another solution. */
    public boolean holdsFixed() {
        return sourceOfFixed != null;
    }

    /** Returns the solution that the held fixed parameters came from. */
    Optional<SearchResult> sourceOfFixed() {
        return Optional.ofNullable(sourceOfFixed);
    }

    SearchResult withFixedFrom(SearchResult source) {
        sourceOfFixed = source;
        return this;
    }

    /** Returns the lower peaks that were found. */
    List<double[]> otherMaxima() {
        return otherMaxima;
    }

    SearchResult withOtherMaxima(List<double[]> peaks) {
        otherMaxima = peaks;
        return this;
    }

    @Override
    public Equations equations() {
        return function().equations;
    }

    /** Returns the sampling covariance, which is measured when it is first asked for. */
    public Uncertainty uncertainty() {
        if (uncertainty == null) {
            uncertainty = Uncertainty.of(this, function().trace.listener);
        }
        return uncertainty;
    }

    SearchResult withErrors(List<double[]> ofScore, double ofLogLik) {
        scoreErrors = ofScore;
        logLikError = ofLogLik;
        return this;
    }

    /** Returns the Monte Carlo errors of the score, as {@link Solver#withErrors} takes them. */
    public List<double[]> scoreErrors() {
        return scoreErrors;
    }

    public double logLikError() {
        return logLikError;
    }
}
