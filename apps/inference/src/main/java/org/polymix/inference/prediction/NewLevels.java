package org.polymix.inference.prediction;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.polymix.api.Engine;
import org.polymix.api.PluginException;
import org.polymix.api.PolymixException;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Group;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Relation;
import org.polymix.inference.fitted.FittedRelations;
import org.polymix.tables.internal.Coder;

/**
 * Restates rows at new levels of a related group in terms of the fitted levels. The effects at a new place are w′b + e,
 * their regression on the effects b at the fitted places, where e is independent of those and of the data.
 */
final class NewLevels {
    private final CovarianceBlock block;
    private final Group group;
    private final Relation.Regression regression;

    /** The level of the group that each column of the weights is. */
    private final int[] levelOf;

    NewLevels(Engine engine, Fit fit, String name, Coder.Unseen unseen) {
        block = fit.random(name);
        group = fit.effects(name).group();
        Relation relation = engine.plugin(Relation.class, block.relation().orElseThrow());
        List<String> fitted = unseen.fitted().labels();
        regression = (fitted.size() == group.levels().size()
                        ? extend(relation, unseen)
                        : Optional.<Relation.Regression>empty())
                .orElseThrow(() -> unseen.levels()
                        .columns()
                        .refuse(
                                0,
                                "the level '" + unseen.levels().labels().get(0)
                                        + "' of '" + name + "' was not fitted, and the relation "
                                        + relation.name() + " does not extend to new levels. Remove the row,"
                                        + " or predict without the effects ({random ="
                                        + " none})."));
        Map<String, Integer> index = new HashMap<>();
        group.levels().forEach(label -> index.put(label, index.size()));
        levelOf = fitted.stream()
                .mapToInt(label -> Objects.requireNonNull(index.get(label)))
                .toArray();
    }

    private Optional<Relation.Regression> extend(Relation relation, Coder.Unseen unseen) {
        try {
            Optional<Relation.Regression> found =
                    relation.extend(unseen.fitted(), FittedRelations.parameters(block), unseen.levels());
            if (found.map(Relation.Regression::weights)
                    .filter(w -> w.rows() != unseen.levels().labels().size()
                            || w.columns() != group.levels().size())
                    .isPresent()) {
                throw new IllegalStateException(
                        "its weights need a row for each new level and a column for each fitted one");
            }
            return found;
        } catch (PolymixException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new PluginException("There is a fault in the relation '" + relation.name() + "': " + e + ".", e);
        }
    }

    /** Returns a design with w′ in the place of each new level, and adds the variance that each row has from e. */
    SparseMatrix restate(SparseMatrix z, double[] variances) {
        int size = group.components().size();
        SparseMatrix weights = regression.weights();
        SparseMatrix.Builder matrix = SparseMatrix.builder(group.size());
        for (int row = 0; row < z.rows(); row++) {
            Map<Integer, double[]> loadings = new TreeMap<>();
            for (int k = z.start(row); k < z.start(row + 1); k++) {
                int added = z.column(k) / size - levelOf.length;
                int component = z.column(k) % size;
                if (added < 0) {
                    matrix.add(z.column(k), z.value(k));
                    continue;
                }
                loadings.computeIfAbsent(added, key -> new double[size])[component] = z.value(k);
                for (int w = weights.start(added); w < weights.start(added + 1); w++) {
                    matrix.add(group.column(levelOf[weights.column(w)], component), z.value(k) * weights.value(w));
                }
            }
            for (Map.Entry<Integer, double[]> level : loadings.entrySet()) {
                variances[row] += regression.variance(level.getKey()) * quadratic(block.covariance(), level.getValue());
            }
            matrix.endRow();
        }
        return matrix.build();
    }

    /** Counts the rows with several new levels, between whose e the relation gives no covariance. */
    long rowsWithSeveral(SparseMatrix z) {
        return IntStream.range(0, z.rows())
                .filter(row -> IntStream.range(z.start(row), z.start(row + 1))
                                .map(k -> z.column(k) / group.components().size())
                                .filter(level -> level >= levelOf.length)
                                .distinct()
                                .count()
                        > 1)
                .count();
    }

    private static double quadratic(Matrix covariance, double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            if (x[i] == 0) {
                continue;
            }
            for (int j = 0; j < x.length; j++) {
                sum += x[i] * covariance.get(i, j) * x[j];
            }
        }
        return sum;
    }
}
