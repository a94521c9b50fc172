package org.polymix.structure.persistence;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;

/**
 * How an effect on the first component, the current year, carries over to the later ones (Karl, Yang and Lohr, 2013).
 * Each structure has a joint form, whose last component belongs to another response and is not restricted.
 */
public abstract class PersistenceStructure implements CovarianceStructure {
    private static final String JOINT = "_joint";

    private final String name;
    private final String description;
    private final Function<List<String>, LoadingShape> loading;

    PersistenceStructure(String name, String description, Function<List<String>, LoadingShape> loading) {
        this.name = name;
        this.description = description;
        this.loading = loading;
    }

    PersistenceStructure(PersistenceStructure plain) {
        this(
                plain.name + JOINT,
                "As " + plain.name + ", with a last component that is freely correlated",
                components -> {
                    if (components.size() < 2) {
                        throw new InvalidInputException(
                                "The structure " + plain.name + JOINT + " needs at least two components.");
                    }
                    return plain.loading
                            .apply(components.subList(0, components.size() - 1))
                            .withFree(components);
                });
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final String description() {
        return description;
    }

    @Override
    public final Shape shape(Components components) {
        return loading.apply(components.names());
    }

    private static int[][] rows(List<String> components, IntFunction<int[]> row) {
        return IntStream.range(0, components.size()).mapToObj(row).toArray(int[][]::new);
    }

    private static LoadingShape fixedShare(List<String> components, int later) {
        return new LoadingShape(
                rows(components, i -> new int[] {i == 0 ? 0 : later}), List.of("var(" + components.get(0) + ")"), p ->
                        new double[] {p[0] * p[0]});
    }

    /** The parameters are σ and each σα, in which the likelihood is better behaved than in α. */
    private static LoadingShape variable(List<String> components) {
        List<String> names = IntStream.range(0, components.size())
                .mapToObj(i -> (i == 0 ? "var(" : "alpha(") + components.get(i) + ")")
                .toList();
        return new LoadingShape(
                rows(components, i -> new int[] {i}),
                names,
                p -> IntStream.range(0, p.length)
                        .mapToDouble(i -> i == 0 ? p[0] * p[0] : p[i] / p[0])
                        .toArray());
    }

    private static LoadingShape reduced(List<String> components) {
        if (components.size() == 1) {
            return fixedShare(components, 0);
        }
        String current = components.get(0);
        return new LoadingShape(
                rows(components, i -> i == 0 ? new int[] {0, LoadingShape.ZERO} : new int[] {1, 2}),
                List.of("var(" + current + ")", "cov(" + current + ", later)", "var(later)"),
                p -> new double[] {p[0] * p[0], p[0] * p[1], p[1] * p[1] + p[2] * p[2]});
    }

    /** Λ = σ(1, α₂, α₃, …)′. */
    public static final class Variable extends PersistenceStructure {
        /** Creates the structure. */
        public Variable() {
            super(
                    "vp",
                    "Variable persistence: each later effect is a multiple of the first",
                    PersistenceStructure::variable);
        }
    }

    /** Λ = σ(1, 1, …)′. */
    public static final class Complete extends PersistenceStructure {
        /** Creates the structure. */
        public Complete() {
            super(
                    "cp",
                    "Complete persistence: the first effect lasts undiminished",
                    components -> fixedShare(components, 0));
        }
    }

    /** Λ = σ(1, 0, …)′. */
    public static final class Zero extends PersistenceStructure {
        /** Creates the structure. */
        public Zero() {
            super(
                    "zp",
                    "Zero persistence: there are no later effects",
                    components -> fixedShare(components, LoadingShape.ZERO));
        }
    }

    /** The first row of Λ is (a, 0), and every later one is (b, c). */
    public static final class Reduced extends PersistenceStructure {
        /** Creates the structure. */
        public Reduced() {
            super(
                    "rgp",
                    "Reduced generalized persistence: one later effect, correlated with the first",
                    PersistenceStructure::reduced);
        }
    }

    /** The joint form of {@link Variable}. */
    public static final class JointVariable extends PersistenceStructure {
        /** Creates the structure. */
        public JointVariable() {
            super(new Variable());
        }
    }

    /** The joint form of {@link Complete}. */
    public static final class JointComplete extends PersistenceStructure {
        /** Creates the structure. */
        public JointComplete() {
            super(new Complete());
        }
    }

    /** The joint form of {@link Zero}. */
    public static final class JointZero extends PersistenceStructure {
        /** Creates the structure. */
        public JointZero() {
            super(new Zero());
        }
    }

    /** The joint form of {@link Reduced}. */
    public static final class JointReduced extends PersistenceStructure {
        /** Creates the structure. */
        public JointReduced() {
            super(new Reduced());
        }
    }
}
