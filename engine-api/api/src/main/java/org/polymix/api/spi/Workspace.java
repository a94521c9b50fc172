package org.polymix.api.spi;

import java.util.List;
import java.util.function.IntConsumer;
import org.polymix.api.ModelTooLargeException;
import org.polymix.api.model.SparseMatrix;

/**
 * What the engine lends an approximation for one fit. The engine implements this.
 *
 * <p>The model is η = Xβ + offset + ZΛu with u ~ N(0, I). With row weights W, the precision of u is H = Λ′Z′WZΛ + I,
 * and V = H⁻¹, C = ΛVΛ′. Vectors come in three spaces: <i>rows</i>, <i>effects</i> (the columns of Z) and <i>latent</i>
 * (u). X, Z and the parameters are standardised, so they are not in the data's units. For a method that {@link
 * Approximation#takesRelatedLevels()}, a precision Q may take the place of I.
 *
 * <p>The rows are those of the non-Gaussian responses, one response after another. Gaussian responses need no
 * approximation: the engine includes them in H, in the mode and in the score, and they never appear as rows.
 *
 * <p>Returned arrays are the caller's. When the parameters are impossible a method throws an unchecked exception that
 * the solver expects, so let it pass.
 */
public interface Workspace {
    /** Returns what is being fitted. */
    Task task();

    /** Returns the number of rows. */
    int rows();

    /** Sets the parameters. The solver does this before each {@link Equations#evaluate()}. */
    void setParameters(double[] parameters);

    /** Returns the parameters. */
    default double[] parameters() {
        throw new UnsupportedOperationException("parameters");
    }

    /** Finds the mode û, and factors H there with W = −d2. */
    void findMode();

    /**
     * Finds the mode in u and β together, and so changes β. This is exact profiling when all responses are Gaussian.
     */
    void findJointMode();

    /**
     * Replaces each row's likelihood by exp(νt − τt²/2) in t = z′Λu. H is factored with W = τ, and the mode becomes
     * the mean of that normal distribution.
     */
    void setSites(double[] precision, double[] linear);

    /**
     * Integrates the fixed effects and thresholds out under a flat prior, as REML does. Until the next mode, it changes
     * {@link #logIntegral()}, {@link #rowVariances()} and the score.
     */
    void restrict();

    /** Returns the mode. */
    double[] mode();

    /** Returns each row's Xβ + offset. */
    double[] fixedPredictor();

    /** Returns each row's η at the mode. */
    double[] predictor();

    /** Returns each row's derivative of one order, from 0 to 4, at the mode that was last found. */
    double[] derivative(int order);

    /** Returns h, the variance z′Cz of each row's η. */
    double[] rowVariances();

    /** Returns log |H|, less log |Q| if levels are related. */
    double logDeterminant();

    /** Returns the Laplace log-likelihood. With sites it is the exact log-integral of their product. */
    double logIntegral();

    /** Returns V times a latent vector. */
    double[] solve(double[] latent);

    /** Returns Λ′Z′ times a vector over rows. */
    double[] toLatent(double[] rowValues);

    /** Returns ZΛ times a latent vector. */
    double[] toRows(double[] latent);

    /** Returns Z. */
    SparseMatrix design();

    /** Returns the latent index at which each level of each group begins, and last the length of u. */
    int[] levelStarts();

    /** Returns ZΛ. Entries that are zero at these parameters may be absent. */
    SparseMatrix loadings();

    /** Returns the columns of V that belong to some effects, given by their columns of Z in ascending order. */
    Columns columns(int[] effects);

    /** Returns the derivatives {@code [0..order][row]} at any η. Here d0 has its constants and weights. */
    double[][] derivativesAt(double[] eta, int order);

    /** Returns {@link Family#convolve} for all rows as {@code [0..2][row]}, with NaN where there is no closed form. */
    double[][] convolve(double[] eta, double[] variance);

    /**
     * Returns the exception to throw when the method cannot be evaluated at these parameters. The solver then steps
     * back.
     *
     * @param reason a clause such as "the sites do not settle"
     */
    RuntimeException infeasible(String reason);

    /** Returns an empty score. */
    Score newScore();

    /**
     * Returns the means to sample around the normal distribution that stands now: that of the sites, or that at the
     * mode. It needs direct algebra.
     *
     * @param score a method's score and log-likelihood under that distribution. It is used up
     * @param count how many are wanted, for tasks that run side by side
     */
    default List<Draws> draws(Score score, int count) {
        throw new UnsupportedOperationException("draws");
    }

    /** Tells the user how far a long task has come. */
    default void progress(String task, int done, int total) {}

    /** Returns the most threads that {@link #parallel} uses. */
    int threads();

    /** Runs tasks numbered from 0 on the fit's threads, and waits for them. They must not call the workspace. */
    void parallel(int tasks, IntConsumer task);

    /**
     * Declares what each evaluation will cost beyond the factor, so that the user hears of a long run before it.
     *
     * @param bytes the further memory
     * @param operations the floating-point operations
     * @param wayOut a sentence on what to do instead
     * @throws ModelTooLargeException if the memory is not there
     */
    void declareCost(double bytes, double operations, String wayOut);

    /** Some columns of V, valid until the next mode. The engine implements this. */
    interface Columns {
        /** Returns C among the chosen effects, one row after another. */
        double[] covariance();
    }
}
