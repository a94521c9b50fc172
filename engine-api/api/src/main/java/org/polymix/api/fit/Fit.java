package org.polymix.api.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;

/**
 * The result of fitting a model. It is immutable and holds no data. Polymix alone implements the result interfaces,
 * and may add methods to them.
 */
public interface Fit {
    /** Returns the name of the approximation. */
    String method();

    /** Returns the criterion. */
    Criterion criterion();

    /** Returns the method's own settings, as they were given. */
    Map<String, String> settings();

    /** Tells whether the estimating equations were solved. If not, a warning gives the likely cause. */
    boolean converged();

    /** Tells whether any covariance lies on the boundary. That is a result, not a failure. */
    default boolean singular() {
        return blocks().stream().anyMatch(CovarianceBlock::singular);
    }

    /** Returns {@link #random()} and then {@link #residual()}. */
    default List<CovarianceBlock> blocks() {
        return Stream.concat(random().stream(), residual().stream()).toList();
    }

    /**
     * Returns the log-likelihood with every constant. It is the method's own if {@link #maximized()}, and otherwise
     * the Laplace value at the estimates.
     */
    double logLik();

    /** Returns the Monte Carlo standard error of {@link #logLik()}, which is zero if nothing was sampled. */
    double logLikError();

    /** Returns the Monte Carlo standard error of each of {@link #estimates()}, or none if the method draws nothing. */
    List<Double> monteCarloErrors();

    /** Returns the algebra that was used, which is never {@code AUTO}. */
    Algebra algebra();

    /** Tells whether the estimates maximise {@link #logLik()}, as opposed to solving equations. */
    boolean maximized();

    /** Returns the results for each response, in the model's order. */
    List<ResponseFit> responses();

    /** Returns the results for the named response. */
    default ResponseFit response(String name) {
        return named("response", name, responses(), ResponseFit::name);
    }

    /** Returns the fixed effects of all responses. */
    default List<Estimate> fixed() {
        return responses().stream().flatMap(r -> r.fixed().stream()).toList();
    }

    /** Returns one fixed effect of one response. */
    default Estimate fixed(String response, String name) {
        return named("fixed effect", name, response(response).fixed(), Estimate::name);
    }

    /** Returns the families' own parameters for all responses. */
    default List<Estimate> familyParameters() {
        return responses().stream().flatMap(r -> r.familyParameters().stream()).toList();
    }

    /** Returns the covariance of each group, in the model's order. */
    List<CovarianceBlock> random();

    /** Returns the covariance of the named group. */
    default CovarianceBlock random(String group) {
        return named("group", group, random(), CovarianceBlock::name);
    }

    /** Returns the residual covariance of each normal response. */
    default List<CovarianceBlock> residual() {
        return responses().stream().flatMap(r -> r.residual().stream()).toList();
    }

    /** Returns the predicted effects of each group, in the model's order. */
    List<Effects> effects();

    /** Returns the predicted effects of the named group. */
    default Effects effects(String group) {
        return named("group", group, effects(), e -> e.group().name());
    }

    /** Returns every parameter: the fixed effects, the families' own, those of the groups, those of the residuals. */
    default List<Estimate> estimates() {
        List<Estimate> all = new ArrayList<>(fixed());
        all.addAll(familyParameters());
        random().forEach(block -> all.addAll(block.parameters()));
        residual().forEach(block -> all.addAll(block.parameters()));
        return List.copyOf(all);
    }

    /** Returns the sampling covariance of {@link #estimates()}, in their order. */
    Matrix estimateCovariance();

    /**
     * Under separation, returns the directions of {@link #estimates()} that the rows which are not perfectly predicted
     * leave open, one in each row; otherwise there are no rows. The estimates are then a point far out on the way to
     * the limit. Only linear functions orthogonal to these directions are finite, and only for them does {@link
     * #estimateCovariance()} hold. Any other estimate has NaN for its standard error.
     */
    Matrix unbounded();

    /**
     * For a linear model, returns how the covariance of {@link #fixed()} changes over one standard error in each
     * independent direction of the covariance parameters. Satterthwaite's degrees of freedom follow from these. Other
     * models have none, and nor do very large ones.
     */
    List<Matrix> fixedCovarianceSlopes();

    /**
     * Returns each variance's share of a response's total, on the scale of η, if levels are related or {@link
     * FitOptions#withShares} asked. Under a pedigree it is the heritability. The owner is the response, followed by a
     * component in brackets if the residual variance differs by component. The name is the group's, or {@code
     * Residual}.
     */
    List<Estimate> shares();

    /**
     * Returns, with {@link #shares()}, each response's {@code R2 marginal} and {@code R2 conditional} of Nakagawa and
     * Schielzeth, and its {@code ICC}: the share of all its groups together. With no groups it has only the first.
     */
    List<Estimate> explained();

    /**
     * Returns how the errors of the fixed effects were adjusted, if {@link FitOptions#withAdjustment} asked and the fit
     * has errors.
     */
    Optional<Adjustment> adjustment();

    /** Returns what the errors of predictions need, unless {@link FitOptions#withCurvature} declined it. */
    Optional<Curvature> curvature();

    /** Returns what the user must know before trusting the numbers. */
    List<String> warnings();

    /** Returns remarks that help to read the result, and call for no action. */
    List<String> notes();

    /** Returns the method's own diagnostics, by name. */
    Map<String, Double> diagnostics();

    /** Returns the steps that led here. */
    List<Iteration> trace();

    /** Returns how often the score was evaluated, for the start and the standard errors too. */
    int evaluations();

    /** Returns the time that the fit took. */
    double seconds();

    private static <T> T named(String kind, String name, List<T> items, Function<T, String> nameOf) {
        List<String> names = items.stream().map(nameOf).toList();
        if (!names.contains(name)) {
            throw InvalidInputException.unknown(kind, name, names);
        }
        return items.get(names.indexOf(name));
    }
}
