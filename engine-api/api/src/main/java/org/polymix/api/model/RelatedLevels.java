package org.polymix.api.model;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Levels whose effects are correlated. With Γ the covariance of the group's structure, the effects have the covariance
 * Q⁻¹ ⊗ Γ, where Q is a sparse precision over the levels. It is immutable, and serves several threads.
 *
 * <p>A Q with no parameters needs only {@link #levels()} and {@link #pattern()}. Parameters are unconstrained, and on a
 * scale where a step of 1 is a large change, as for a logarithm.
 */
public interface RelatedLevels {
    /** Returns the labels of the levels. Some may have no rows. */
    List<String> levels();

    /** Returns the places of the entries of Q's lower triangle, or of its root. Every diagonal entry is among them. */
    SparseMatrix pattern();

    /**
     * Tells whether the entries are those of a root R, with Q = R′R, which spares the engine a factor. Row i of R is
     * the standardised residual of level i given some others. The levels may be in any order, but none may lead back to
     * itself.
     */
    default boolean isRoot() {
        return false;
    }

    /** Returns the value of each entry of the pattern. The default is the pattern's own. */
    default double[] values(double[] parameters) {
        SparseMatrix pattern = pattern();
        return IntStream.range(0, pattern.start(pattern.rows()))
                .mapToDouble(pattern::value)
                .toArray();
    }

    /** Returns the derivative of {@link #values} in one parameter. The default takes central differences. */
    default double[] derivative(double[] parameters, int index) {
        double step = 1e-5;
        double[] moved = parameters.clone();
        moved[index] = parameters[index] + step;
        double[] above = values(moved);
        moved[index] = parameters[index] - step;
        double[] below = values(moved);
        return IntStream.range(0, above.length)
                .mapToDouble(k -> (above[k] - below[k]) / (2 * step))
                .toArray();
    }

    /** Returns the names of the natural parameters, one for each parameter. */
    default List<String> names() {
        return List.of();
    }

    /** Returns the starting parameters. */
    default double[] start() {
        return new double[names().size()];
    }

    /**
     * Returns the interval in which a parameter is sought. By default that is within 12 of its start. A fit that ends
     * at a limit says so.
     */
    default Bounds limits(int index) {
        return Bounds.of(start()[index] - 12, start()[index] + 12);
    }

    /**
     * Returns the natural parameters, which are the ones reported. Each rises with its parameter: by default, as its
     * exponential.
     */
    default double[] natural(double[] parameters) {
        return DoubleStream.of(parameters).map(Math::exp).toArray();
    }

    /** Returns the inverse of {@link #natural}. */
    default double[] parameters(double[] natural) {
        return DoubleStream.of(natural).map(Math::log).toArray();
    }

    /**
     * Returns the entry on the diagonal of Q⁻¹ that the shares of the variance refer to, such as 1 for a correlation.
     * If there is none, the engine takes the mean of that diagonal.
     */
    default OptionalDouble typicalVariance() {
        return OptionalDouble.empty();
    }

    /** Returns what a fit should say of how the levels were related, such as that Q is an approximation. */
    default List<String> notes() {
        return List.of();
    }

    /** Returns what the user must know before trusting a fit. */
    default List<String> warnings() {
        return List.of();
    }
}
