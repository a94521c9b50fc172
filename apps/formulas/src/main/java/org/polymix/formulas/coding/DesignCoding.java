package org.polymix.formulas.coding;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.polymix.api.model.Group;
import org.polymix.api.model.ParameterDesign;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.formulas.evaluation.Conversions;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.terms.Grouping;
import org.polymix.tables.internal.Coder;

/**
 * All that was learnt from the data in order to turn rows into X, Z and offsets. It is plain immutable data that holds
 * no table, and applying it learns nothing, so it codes new rows just as it coded the fitted ones.
 *
 * @param predictors one for each response
 * @param groups the groups, with their levels and components
 * @param places what each relation with no table was given, by the name of its group
 */
public record DesignCoding(List<Predictor> predictors, List<Group> groups, Map<String, Places> places) {
    /**
     * One random term's place in its group.
     *
     * @param group the index of the group
     * @param firstComponent the component that the design's first column is
     * @param design the coding of what stands left of the bar
     * @param grouping what stands right of it
     * @param asWritten whether numbers keep their spelling as labels
     */
    public record Effect(int group, int firstComponent, MatrixCoding design, Grouping grouping, boolean asWritten) {}

    /** The linear predictor of one of a family's parameters. */
    public record OfParameter(MatrixCoding fixed, List<Expr> offsets) {}

    /**
     * The linear predictor of one response.
     *
     * @param conversions what an evaluator needs to give the same values for new rows
     * @param fixed the coding of X
     * @param offsets the expressions that sum to the offset
     * @param effects the random terms
     * @param parameters the coding of each of the family's parameters that has fixed effects
     * @param axes the columns behind X and the offset; none in an old saved fit
     * @param meanOffset the mean of the offset, if there is one; none in an old saved fit
     */
    public record Predictor(
            Conversions conversions,
            MatrixCoding fixed,
            List<Expr> offsets,
            List<Effect> effects,
            Map<String, OfParameter> parameters,
            List<Coder.Axis> axes,
            OptionalDouble meanOffset) {}

    /** Gives a response the designs of its family's parameters. */
    public void addParameters(int response, ModelFrame frame, Response.Builder builder) {
        predictors.get(response).parameters().forEach((name, coding) -> {
            ParameterDesign design =
                    ParameterDesign.of(coding.fixed().names(), new RowCoder(coding.fixed(), frame).matrix());
            builder.parameter(
                    name, coding.offsets().isEmpty() ? design : design.withOffset(sum(coding.offsets(), frame)));
        });
    }

    /** Returns X. A level that was not learnt is refused. */
    public SparseMatrix fixed(int response, ModelFrame frame) {
        return new RowCoder(predictors.get(response).fixed(), frame).matrix();
    }

    public double[] offset(int response, ModelFrame frame) {
        return sum(predictors.get(response).offsets(), frame);
    }

    private static double[] sum(List<Expr> offsets, ModelFrame frame) {
        double[] sum = new double[frame.size()];
        for (Expr offset : offsets) {
            double[] values = frame.numbers(offset);
            for (int row = 0; row < sum.length; row++) {
                sum[row] += values[row];
            }
        }
        return sum;
    }

    /** Returns Z for each group that a response uses. A level that was not learnt adds nothing. */
    public Map<String, SparseMatrix> effects(int response, ModelFrame frame) {
        List<Effect> effects = predictors.get(response).effects();
        Map<String, SparseMatrix> designs = new LinkedHashMap<>();
        for (Effect first : effects) {
            Group group = groups.get(first.group());
            designs.computeIfAbsent(
                    group.name(),
                    key -> design(
                            group,
                            effects.stream()
                                    .filter(effect -> effect.group() == first.group())
                                    .toList(),
                            frame));
        }
        return designs;
    }

    private static SparseMatrix design(Group group, List<Effect> effects, ModelFrame frame) {
        RowCoder[] coders = new RowCoder[effects.size()];
        Memberships[] memberships = new Memberships[coders.length];
        long entries = 0;
        for (int e = 0; e < coders.length; e++) {
            coders[e] = new RowCoder(effects.get(e).design(), frame);
            memberships[e] = new Memberships(effects.get(e), group.levels(), frame);
            entries += (long) coders[e].mostEntries() * memberships[e].members();
        }
        SparseMatrix.Builder matrix = RowCoder.reserve(group.size(), frame, entries);
        for (int row = 0; row < frame.size(); row++) {
            for (int e = 0; e < coders.length; e++) {
                coders[e].load(row);
                for (int m = 0; m < memberships[e].members(); m++) {
                    int level = memberships[e].level(m, row);
                    if (level >= 0) {
                        int column = group.column(level, effects.get(e).firstComponent());
                        coders[e].addTo(matrix, column, memberships[e].weight(m, row));
                    }
                }
            }
            matrix.endRow();
        }
        return matrix.build();
    }
}
