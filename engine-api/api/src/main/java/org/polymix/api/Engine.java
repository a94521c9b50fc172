package org.polymix.api;

import java.util.List;
import java.util.function.UnaryOperator;
import org.polymix.api.fit.Estimand;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.Interval;
import org.polymix.api.fit.LikelihoodEstimate;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Model;
import org.polymix.api.model.Modifications;
import org.polymix.api.model.Relatedness;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Plugin;

/**
 * Fits models with the plug-ins that it was assembled from. One engine serves any number of threads. Polymix alone
 * implements this.
 */
public interface Engine {
    /**
     * Fits a model. A fit that did not converge is returned too, and says so.
     *
     * @throws InvalidInputException if the model, its data or the options cannot be used
     * @throws FitCancelledException if the calling thread is interrupted
     */
    Fit fit(Model model, FitOptions options);

    /** Fits a model by the method that suits it, with default options. */
    default Fit fit(Model model) {
        return fit(model, FitOptions.defaults());
    }

    /**
     * Fits a model by maximum likelihood, and returns profile-likelihood intervals at a level such as 0.95.
     * @throws InvalidInputException if the method or the criterion maximises no likelihood, or the fit does not
     *     converge
     */
    List<Interval> profile(Model model, FitOptions options, List<Estimand> estimands, double level);

    /**
     * Returns the variance of the error in linear combinations of a fit's estimates and predicted effects. The
     * covariance parameters are taken as known.
     * @param ofEstimates a row for each combination, and a column for each of {@link Fit#estimates()}
     * @param ofEffects the same rows, and the design columns of each group, one group after another
     * @throws InvalidInputException if the fit kept no curvature
     */
    double[] errorVariances(Fit fit, SparseMatrix ofEstimates, SparseMatrix ofEffects);

    /**
     * Returns the variance of linear combinations of the effects before the data are seen, which allows for related
     * levels. The columns are as for {@link #errorVariances}.
     *
     * @throws InvalidInputException if the fit kept no curvature
     */
    double[] priorVariances(Fit fit, SparseMatrix ofEffects);

    /**
     * Returns the map that turns a standard normal number for each level into a draw with the covariance Q⁻¹, at some
     * natural parameters. It serves any number of threads.
     */
    UnaryOperator<double[]> correlator(Relatedness relatedness, double[] natural);

    /**
     * Draws each group's effects once from their posterior at a fit's estimates, as a matrix of levels by components.
     * Given such a draw, the rows of a right model are independent and have their families' distributions. A fit by
     * iterative algebra gives its predicted effects instead.
     */
    List<Matrix> drawEffects(Model model, Fit fit, long seed);

    /** Estimates the true log-likelihood of a model at the estimates of a fit of it, by importance sampling. */
    LikelihoodEstimate likelihood(Model model, Fit fit, int draws, long seed);

    /** Returns the version of Polymix. */
    String version();

    /** Returns the plug-ins of one extension point, such as {@code Family.class}, in order of name. */
    <T extends Plugin> List<T> plugins(Class<T> point);

    /**
     * Returns the plug-in with this name or alias.
     *
     * @throws InvalidInputException if there is none; the message lists those present
     */
    <T extends Plugin> T plugin(Class<T> point, String name);

    /**
     * Returns a family with its link and modifiers. It takes one row's own parameters, on their natural scales.
     *
     * @throws InvalidInputException if a plug-in is absent, or the family cannot bear the modifications
     */
    Family family(String name, Modifications modifications);

    /** Returns the file name of the jar that a plug-in came from. */
    String origin(Plugin plugin);

    /**
     * Describes each jar that could not be loaded and each name that is provided twice. These stop only the fits that
     * ask for what they concern.
     */
    List<String> pluginFaults();

    /** Says which dense kernels are in use, and why if they are the portable ones. */
    String kernels();
}
