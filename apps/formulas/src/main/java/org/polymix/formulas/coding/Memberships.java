package org.polymix.formulas.coding;

import java.util.ArrayList;
import java.util.List;
import org.polymix.files.Numbers;
import org.polymix.formulas.evaluation.Labels;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.terms.Grouping;

/** Evaluates a grouping on a frame: each member's level and weight in each row. */
public final class Memberships {
    private final int[][] levels;
    private final double[][] weights;

    /**
     * Matches the members to a group's levels. A label that the group lacks is like an empty member, but is weighed.
     */
    Memberships(DesignCoding.Effect effect, List<String> groupLevels, ModelFrame frame) {
        Grouping grouping = effect.grouping();
        List<Labels> labels = labels(grouping, frame, effect.asWritten());
        levels = new int[labels.size()][];
        weights = new double[labels.size()][];
        for (int m = 0; m < levels.length; m++) {
            levels[m] = labels.get(m).codesIn(groupLevels);
            weights[m] = weights(grouping.members().get(m), labels.get(m), frame);
        }
        for (int row = 0; row < frame.size() && grouping.scaled(); row++) {
            scale(grouping, labels, frame, row);
        }
    }

    /** Returns each member's labels. */
    public static List<Labels> labels(Grouping grouping, ModelFrame frame, boolean asWritten) {
        List<Labels> labels = new ArrayList<>();
        for (Grouping.Member member : grouping.members()) {
            labels.add(combine(member.parts(), frame, grouping.optional(), asWritten));
        }
        return labels;
    }

    /** Returns the labels of one factor, or of the combinations of several. */
    public static Labels combine(List<Expr> parts, ModelFrame frame, boolean optional, boolean asWritten) {
        Labels first = frame.labels(parts.get(0), optional, asWritten);
        Labels combined = parts.size() == 1 ? first : first.quoted();
        for (Expr part : parts.subList(1, parts.size())) {
            combined = combined.cross(frame.labels(part, optional, asWritten).quoted());
        }
        return combined;
    }

    public int members() {
        return levels.length;
    }

    /** Returns the index of a member's level, or -1. */
    int level(int member, int row) {
        return levels[member][row];
    }

    public double weight(int member, int row) {
        return weights[member][row];
    }

    private static double[] weights(Grouping.Member member, Labels labels, ModelFrame frame) {
        Expr weight = member.weight();
        double[] weights = weight == null ? new double[frame.size()] : frame.numbersOrMissing(weight);
        for (int row = 0; row < weights.length; row++) {
            if (labels.code(row) < 0) {
                weights[row] = 0;
            } else if (weight == null) {
                weights[row] = member.sign();
            } else if (!Double.isFinite(weights[row])) {
                throw frame.undefined(weight, row, "not a finite weight");
            }
        }
        return weights;
    }

    private void scale(Grouping grouping, List<Labels> labels, ModelFrame frame, int row) {
        double sum = 0;
        boolean anyMember = false;
        for (int m = 0; m < weights.length; m++) {
            if (weights[m][row] < 0) {
                throw frame.refuse(
                        row,
                        "the weight " + Numbers.format(weights[m][row]) + " in " + grouping.name()
                                + " is negative, so it cannot be scaled. Correct it, or add scale = FALSE.");
            }
            sum += weights[m][row];
            anyMember |= labels.get(m).code(row) >= 0;
        }
        if (anyMember && sum == 0) {
            throw frame.refuse(
                    row,
                    "the weights in " + grouping.name()
                            + " are all zero, so they cannot be scaled. Leave the members empty, or add scale ="
                            + " FALSE.");
        }
        for (int m = 0; m < weights.length && anyMember; m++) {
            weights[m][row] /= sum;
        }
    }
}
