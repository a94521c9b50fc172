package org.polymix.api.fit;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something to estimate, named by its place in a fit, so that it applies to every fit of one model. Blocks are numbered
 * through {@link Fit#random()} and then {@link Fit#residual()}.
 */
public final class Estimand {
    /** What is estimated. */
    public enum Kind {
        /** One of {@link Fit#estimates()}. */
        PARAMETER,
        /** The standard deviation of a block's component. */
        DEVIATION,
        /** The correlation of two of a block's components. */
        CORRELATION
    }

    private record Derived(String owner, String name, double value, double standardError, boolean isPositive)
            implements Estimate {}

    private final Kind kind;
    private final int index;
    private final int first;
    private final int second;

    private Estimand(Kind kind, int index, int first, int second) {
        this.kind = kind;
        this.index = index;
        this.first = first;
        this.second = second;
    }

    /** Returns the parameter at this index of {@link Fit#estimates()}. */
    public static Estimand parameter(int index) {
        return new Estimand(Kind.PARAMETER, index, 0, 0);
    }

    /** Returns a standard deviation. */
    public static Estimand deviation(int block, int component) {
        return new Estimand(Kind.DEVIATION, block, component, component);
    }

    /** Returns a correlation. */
    public static Estimand correlation(int block, int first, int second) {
        return new Estimand(Kind.CORRELATION, block, first, second);
    }

    /** Returns the kind. */
    public Kind kind() {
        return kind;
    }

    /** Returns the index of the parameter or of the block. */
    public int index() {
        return index;
    }

    /** Returns the first component, for a block. */
    public int first() {
        return first;
    }

    /** Returns the second component, which for a standard deviation is the first again. */
    public int second() {
        return second;
    }

    /** Returns its estimate in a fit, with a standard error by the delta method. */
    public Estimate in(Fit fit) {
        if (kind == Kind.PARAMETER) {
            return fit.estimates().get(index);
        }
        CovarianceBlock block = fit.blocks().get(index);
        List<String> names = block.components().names();
        if (kind == Kind.CORRELATION) {
            String name = "cor(" + names.get(first) + ", " + names.get(second) + ")";
            return new Derived(
                    block.name(),
                    name,
                    block.correlation(first, second),
                    block.correlationErrors().get(first, second),
                    false);
        }
        double deviation = Math.sqrt(block.covariance().get(first, first));
        double error = block.covarianceErrors().get(first, first) / (2 * deviation);
        return new Derived(block.name(), "sd(" + names.get(first) + ")", deviation, error, true);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Estimand e
                && kind == e.kind
                && index == e.index
                && first == e.first
                && second == e.second;
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, index, first, second);
    }
}
