package org.polymix.api.fit;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.polymix.api.model.Components;
import org.polymix.api.model.SparseMatrix;

/** The estimated covariance of a group's effects or of a response's residuals, in the data's units. */
public interface CovarianceBlock {
    /** Returns the name of the group or of the response. */
    String name();

    /** Returns the name of the structure; {@code independent} for errors with one variance. */
    String structure();

    /** Returns the components. */
    Components components();

    /** Returns the matrix that the structure implies. */
    Matrix covariance();

    /** Returns the standard error of each entry of {@link #covariance()}. */
    Matrix covarianceErrors();

    /** Returns the correlation of two components, or NaN if either has no variance. */
    default double correlation(int first, int second) {
        Matrix matrix = covariance();
        double scale = Math.sqrt(matrix.get(first, first)) * Math.sqrt(matrix.get(second, second));
        return scale > 0 ? Math.max(-1, Math.min(1, matrix.get(first, second) / scale)) : Double.NaN;
    }

    /**
     * Returns the variance that a group's effects give to one row of its design, counting the levels from one on, and
     * taking them as independent.
     */
    default double variance(SparseMatrix design, int row, int firstLevel) {
        Matrix matrix = covariance();
        int size = matrix.rows();
        double sum = 0;
        for (int a = design.start(row); a < design.start(row + 1); a++) {
            int level = design.column(a) / size;
            if (level >= firstLevel) {
                for (int b = a; b >= design.start(row) && design.column(b) / size == level; b--) {
                    sum += (a == b ? 1 : 2)
                            * design.value(a)
                            * design.value(b)
                            * matrix.get(design.column(a) % size, design.column(b) % size);
                }
            }
        }
        return sum;
    }

    /** Returns the standard error of each correlation. */
    Matrix correlationErrors();

    /** Returns the structure's named parameters, such as a variance and an autocorrelation. */
    List<Estimate> parameters();

    /**
     * Returns the name of the relation between the levels, unless they are independent. The covariance is then the Γ of
     * Q⁻¹ ⊗ Γ.
     */
    Optional<String> relation();

    /** Returns the parameters of the relation, which are the last of {@link #parameters()}. */
    List<Estimate> relationParameters();

    /**
     * Tells whether the structure's parameters are just the entries of the covariance: {@code var(a)} for each
     * component, and {@code cov(a, b)} for each pair or for none, within each stratum. A summary then need not list
     * them apart from the matrix.
     */
    default boolean hasEntriesAsParameters() {
        List<String> names = components().withinStratum().names();
        List<String> prefixes = components().strata().isEmpty()
                ? List.of("")
                : components().strata().stream().map(label -> label + ": ").toList();
        Set<String> given = parameters().stream()
                .limit((long) parameters().size() - relationParameters().size())
                .map(Estimate::name)
                .collect(Collectors.toSet());
        boolean pairs = given.size() > components().size();
        for (String prefix : prefixes) {
            for (int j = 0; j < names.size(); j++) {
                if (!given.remove(prefix + "var(" + names.get(j) + ")")) {
                    return structure().equals("independent");
                }
                if (pairs) {
                    for (int i = j + 1; i < names.size(); i++) {
                        if (!given.remove(prefix + "cov(" + names.get(j) + ", " + names.get(i) + ")")) {
                            return false;
                        }
                    }
                }
            }
        }
        return given.isEmpty();
    }

    /** Returns the rank of the covariance. */
    int rank();

    /** Tells whether the rank is below what the structure allows, so that the estimate lies on the boundary. */
    boolean singular();
}
