package org.polymix.api.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Observations;

/**
 * The distribution of one row's response y, given its linear predictor η and the family's own parameters.
 *
 * <p>The log-density is {@link #constant} plus d0, the first result of {@link #derivatives}, and it keeps every
 * constant, so that likelihoods compare across families. Where the parameters are impossible, as with thresholds out of
 * order, d0 is minus infinity and the solver steps back. The second derivative may be positive.
 *
 * <p>{@code size} is explained at {@link Batch#size}. To write only the log-density, extend {@link DensityFamily}.
 */
public interface Family extends Plugin {
    /** Returns the values that the response can take. */
    Support support();

    /** Writes the k-th derivative in η of row i's log-density to {@code out[k][i]}, for k from 0 to the order. */
    void derivatives(Batch rows, int order, double[][] out);

    /** Returns the mean of y for a size of 1. */
    double mean(double eta, double[] parameters);

    /** Draws one y. */
    double draw(double eta, double size, double[] parameters, RandomGenerator random);

    /**
     * Checks the observations and returns them as the density takes them.
     *
     * @throws InvalidInputException if a value cannot come from this family
     */
    default Observations code(Observations observations) {
        return SupportCoding.code(support(), bounds(), hasMassAtZero(), observations, name());
    }

    /** Returns the family's own parameters. Their number and starting values may depend on the coded data. */
    default List<Parameter> parameters(Observations coded) {
        return List.of();
    }

    /** Returns the part of the log-density that depends on neither η nor the parameters. It is computed once. */
    default double constant(double y, double size) {
        return 0;
    }

    /** Returns the highest order that {@link #derivatives} supplies, from 2 to 4. */
    default int order() {
        return 4;
    }

    /**
     * Writes the derivative in parameter j of row i's d0, d1 and d2 to {@code out[j][0..2][i]}. The array arrives
     * filled with zeros. The default takes central differences.
     */
    default void parameterDerivatives(Batch rows, double[][][] out) {
        Defaults.parameterDerivatives(this, rows, out);
    }

    /** Returns a finite η that suits one observation. The default inverts {@link #mean}, or climbs the density. */
    default double start(double y, double size, double[] parameters) {
        return Starts.of(this, y, size, parameters);
    }

    /** Returns the variance of y, or NaN if it is not known. */
    default double variance(double eta, double size, double[] parameters) {
        return Double.NaN;
    }

    /** Returns the expected value of −d2, or NaN if it is not known. */
    default double information(double eta, double size, double[] parameters) {
        return Double.NaN;
    }

    /**
     * Returns the residual variance on the scale of η, for shares of the variance, or NaN. The default is that of the
     * latent threshold model under a logit, probit or cloglog link, Nakagawa's lognormal approximation under a log
     * link, and otherwise the delta method's.
     *
     * @param mean the mean of η over the rows and the effects
     * @param spread its variance
     */
    default double latentVariance(double mean, double spread, double[] parameters) {
        return Defaults.latentVariance(this, mean, spread, parameters);
    }

    /**
     * Tells whether y is normal with mean η and variance σ² / size, where σ² is the only parameter. The engine then
     * integrates these rows exactly, and can give them a residual covariance.
     */
    default boolean isGaussian() {
        return false;
    }

    /** Tells whether d2 is never positive. */
    default boolean isLogConcave() {
        return false;
    }

    /**
     * Averages the density over a normal predictor, if that has a closed form for all these rows. With M the mean of
     * exp(d0) over N(η, variance[i]), it writes log M and its first two derivatives in η to {@code out[0..2][i]}.
     *
     * @return whether it did so; if not, the caller uses quadrature
     */
    default boolean convolve(Batch rows, double[] variance, double[][] out) {
        return false;
    }

    /** For ordered categories, returns the binary family of the event y &gt; j at the predictor η − θⱼ. */
    default Optional<Family> dichotomy() {
        return Optional.empty();
    }

    /**
     * Returns the open interval that the response lies in. It may narrow the {@link #support()}: counts that cannot be
     * zero have {@link Bounds#POSITIVE}. A value outside is refused, but for a mass at zero.
     */
    default Bounds bounds() {
        return support().bounds();
    }

    /**
     * Tells whether a continuous response can also be exactly zero, with the probability that the density gives there.
     */
    default boolean hasMassAtZero() {
        return false;
    }

    /** Returns the distribution function, if it is known. Censoring needs it. */
    default Optional<Tails> tails() {
        return Optional.empty();
    }

    /** Returns the role of the column that is negative for a row censored on the left, and positive on the right. */
    default Optional<String> censoring() {
        return Optional.empty();
    }

    /** Returns the names of the families to try when the data vary more than this one allows, or else less. */
    default List<String> alternatives(boolean wider) {
        return List.of();
    }

    /**
     * Returns the roles of the further columns of the data that it reads through {@link Batch#column}. The methods that
     * are given no batch cannot see them, so a row's mean, variance, tails and draws are those of {@link #withColumns}.
     */
    default List<String> columns() {
        return List.of();
    }

    /**
     * Returns the family of a row that has certain values in the {@link #columns()}. It has the same parameters and the
     * row's density, and reads no column but that of {@link #censoring()}. A family with no others returns itself.
     *
     * <p>The default finds the mean, the variance and the draws from the density, as NaN if its total is not one, and
     * has no tails. Override it to give closed forms, which are faster, or the tails that censoring needs.
     *
     * @param values gives the value for a role, during this call
     */
    default Family withColumns(ToDoubleFunction<String> values) {
        return HeldFamily.of(this, values);
    }

    /** Returns the name of the link, such as {@code log}, if η is that function of the mean. */
    default Optional<String> link() {
        return Optional.empty();
    }

    /**
     * Returns what exp(η) is, in the plural, if differences of η are the logarithms of ratios that mean something. The
     * default is {@code means} under a log link and {@code odds} under a logit link.
     */
    default Optional<String> antilog() {
        return link().flatMap(MeanLink::named).flatMap(MeanLink::antilog);
    }

    /**
     * Returns the family with another link, or with its own. A Gaussian family returns one that is not, and whose
     * parameter is the standard deviation {@code sigma}.
     *
     * <p>The default serves any family that names its {@link #link()}. A mean that is a probability can have logit,
     * probit, cloglog, cauchit, log and identity, and any other identity, log, inverse and sqrt. Where η gives an
     * impossible mean, d0 is minus infinity.
     *
     * @throws InvalidInputException if it has no such link
     */
    default Family withLink(String name) {
        return RelinkedFamily.of(this, name);
    }

    /**
     * Returns the names of the settings that {@link #withSettings} takes, which a user gives as {@code --set
     * NAME=VALUE}.
     */
    default Set<String> settings() {
        return Set.of();
    }

    /**
     * Returns the family with those of its settings that were given, of which there is at least one.
     *
     * @throws InvalidInputException if a value cannot be used
     */
    default Family withSettings(Map<String, String> values) {
        throw new UnsupportedOperationException(name() + " declares settings, so it must override withSettings");
    }
}
