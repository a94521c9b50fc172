package org.polymix.api.fit;

import java.util.List;
import java.util.Optional;
import org.polymix.api.model.SparseMatrix;

/**
 * The curvature of the log-density at the predicted effects, from which the errors of predictions follow without the
 * data. A level's effects are Λu, with u standard normal unless levels are related. The u of all levels are numbered
 * group by group.
 */
public interface Curvature {
    /** Returns each group's Λ, in the data's units. */
    List<Matrix> factors();

    /** Returns the lower triangle of H, the precision of u given all parameters. */
    SparseMatrix precision();

    /** Returns the curvature between u and {@link Fit#estimates()}. Only fixed effects and thresholds have entries. */
    SparseMatrix cross();

    /** Returns the lower triangle of the prior precision of u, unless that is the identity. */
    Optional<SparseMatrix> prior();
}
