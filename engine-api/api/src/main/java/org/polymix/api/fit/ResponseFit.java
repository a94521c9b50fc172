package org.polymix.api.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Modifications;

/** What a fit holds for one response. */
public interface ResponseFit {
    /** Returns the response's name. */
    String name();

    /** Returns the name of the family, never an alias. */
    String family();

    /** Returns the number of rows that were used. */
    int observations();

    /** Returns the labels of a categorical response in the order of their codes, or nothing. */
    List<String> categories();

    /** Returns the fixed effects. A column of X that the others determine has none. */
    List<Estimate> fixed();

    /** Returns the columns of X that have no fixed effect. A fit that was saved by release 0.1.0 lists none. */
    default List<Alias> aliases() {
        return List.of();
    }

    /**
     * Returns the family's own parameters, such as thresholds or a shape, followed by any that the method adds, such
     * as a dispersion. A normal response's variance is in {@link #residual()} instead.
     */
    List<Estimate> familyParameters();

    /** Returns the residual covariance of a normal response. It is 1 by 1 for independent errors. */
    Optional<CovarianceBlock> residual();

    /** Returns the link, the modifiers, and the names of the parameters that differ by row. */
    Modifications modifications();

    /** Returns the bounds of each parameter that differs by row. Their link takes its linear predictor to it. */
    Map<String, Bounds> regressedBounds();

    /** Returns, for each parameter that differs by row, the columns of its design that have no coefficient. */
    Map<String, List<Alias>> regressedAliases();
}
