package org.polymix.engine.solve;

import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polymix.engine.problem.Block;

/** Recognises a variance that grows without limit under a method which refines a cheaper one. */
final class Divergence {
    /** Equations without a root let a standard deviation grow past this multiple of the cheaper method's. */
    private static final double MULTIPLE = 6;

    /** With effects of this size on the link scale, the link's noise is lost and each row's likelihood is a step. */
    private static final double DECISIVE = 60;

    private Divergence() {}

    /**
     * Returns why a search should stop, if it should. The model must stand at the point.
     *
     * @param first the parameters that the search began at
     * @param guide the cheaper method's solution, if it began there
     */
    static Optional<String> of(ScoreFunction function, Information at, double[] first, @Nullable Information guide) {
        if (at.point.maximizes()) {
            return separating(function, at, first)
                    .map(group -> "The likelihood of " + function.method
                            + " seems to have no maximum: it rises as the variance of " + group.label()
                            + " grows without limit. Simplify the random terms, or add rows for each level.");
        }
        return Optional.ofNullable(guide)
                .flatMap(cheaper -> farAboveGuide(cheaper, at))
                .map(group -> "The equations of " + function.method + " seem to have no solution: the variance of "
                        + group.label() + " grows without limit. The data say little about each level.");
    }

    private static Optional<Block> farAboveGuide(Information guide, Information at) {
        return guide.blocks.stream()
                .filter(g -> !g.block.isResidual())
                .filter(g ->
                        g.length(at.blocks.get(g.block.index).factor) > MULTIPLE * Math.max(0.5, g.length(g.factor)))
                .map(g -> g.block)
                .findFirst();
    }

    private static Optional<Block> separating(ScoreFunction function, Information at, double[] first) {
        if (!function.refines
                || function.layout.parts.stream()
                        .allMatch(part -> function.model.categoricalEffects(part) < DECISIVE)) {
            return Optional.empty();
        }
        double[] present = at.point.parameters;
        return function.layout.groups.stream()
                .filter(group -> group.totalVariance(present) > 2 * group.totalVariance(first))
                .max(Comparator.comparingDouble(group -> group.totalVariance(present)));
    }
}
