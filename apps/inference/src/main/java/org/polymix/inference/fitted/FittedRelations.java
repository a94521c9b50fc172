package org.polymix.inference.fitted;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.Engine;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Group;
import org.polymix.api.model.SparseMatrix;

/** What a fit says of groups whose levels are related. */
public final class FittedRelations {
    private FittedRelations() {}

    /** Returns the estimates of the parameters of a block's relation. */
    public static double[] parameters(CovarianceBlock block) {
        return block.relationParameters().stream().mapToDouble(Estimate::value).toArray();
    }

    /** Returns the variance that each row of a design has from the fitted levels of a related group. */
    public static double[] variances(Engine engine, Fit fit, String group, SparseMatrix z) {
        List<Group> groups = fit.effects().stream().map(Effects::group).toList();
        int first = groups.stream()
                .takeWhile(other -> !other.name().equals(group))
                .mapToInt(Group::size)
                .sum();
        SparseMatrix.Builder placed =
                SparseMatrix.builder(groups.stream().mapToInt(Group::size).sum());
        for (int row = 0; row < z.rows(); row++) {
            for (int k = z.start(row); k < z.start(row + 1); k++) {
                placed.add(first + z.column(k), z.value(k));
            }
            placed.endRow();
        }
        return engine.priorVariances(fit, placed.build());
    }

    /** Returns the mean variance of a related group's fitted levels, as a multiple of its covariance. */
    public static double typicalVariance(Engine engine, Fit fit, String name) {
        Group group = fit.effects(name).group();
        Matrix covariance = fit.random(name).covariance();
        int largest = largestComponent(covariance);
        int[] columns = IntStream.range(0, group.levels().size())
                .map(level -> group.column(level, largest))
                .toArray();
        double[] variances = variances(engine, fit, name, SparseMatrix.indicators(group.size(), columns));
        double mean = DoubleStream.of(variances).average().orElse(0);
        return mean == 0 ? 0 : mean / covariance.get(largest, largest);
    }

    /** Returns the component with the largest variance. */
    public static int largestComponent(Matrix covariance) {
        return IntStream.range(0, covariance.rows())
                .boxed()
                .max(Comparator.comparingDouble(k -> covariance.get(k, k)))
                .orElseThrow();
    }
}
