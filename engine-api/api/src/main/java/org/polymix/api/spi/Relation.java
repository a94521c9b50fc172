package org.polymix.api.spi;

import java.util.Optional;
import java.util.Set;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.model.SparseMatrix;

/**
 * A way in which the levels of a group are related: by descent, by a map, by distance. A formula calls it right of the
 * bar, as in {@code (1 | matern(x, y, nu = 1.5, by = site))}. There, each distinct combination of the columns named is
 * a level, the name of a further table stands for that table, and a number or quoted text is a setting.
 */
public interface Relation extends Plugin {
    /**
     * Returns the levels with their precision. They include all of the input's labels. If they include no others, they
     * should keep that order.
     *
     * @throws InvalidInputException if the input cannot be used; the message names the line and the label
     */
    RelatedLevels relate(RelationInput input);

    /** Returns the names of the arguments that it takes by name. Any other is refused for it. */
    default Set<String> keywords() {
        return Set.of();
    }

    /**
     * Regresses new levels on the fitted ones, for predictions. It is asked only if it took no further table and added
     * no level. If it declines, new levels are refused.
     *
     * @param fitted the input of {@link #relate}
     * @param natural the natural parameters
     * @param unseen the like input for the new levels
     */
    default Optional<Regression> extend(RelationInput fitted, double[] natural, RelationInput unseen) {
        return Optional.empty();
    }

    /** The distribution of new levels' effects given the fitted ones. */
    final class Regression {
        private final SparseMatrix weights;
        private final double[] variances;

        private Regression(SparseMatrix weights, double[] variances) {
            this.weights = weights;
            this.variances = variances;
        }

        /**
         * Returns a regression.
         *
         * @param weights a row for each new label, and a column for each fitted one
         * @param variances what is left of each new level's variance, as a multiple of the group's covariance
         */
        public static Regression of(SparseMatrix weights, double[] variances) {
            if (variances.length != weights.rows()) {
                throw new IllegalArgumentException(variances.length + " variances for " + weights.rows() + " levels");
            }
            return new Regression(weights, variances.clone());
        }

        /** Returns the weights. */
        public SparseMatrix weights() {
            return weights;
        }

        /** Returns the variance that is left of one new level. */
        public double variance(int level) {
            return variances[level];
        }
    }
}
