package org.polymix.inference;

import java.util.Optional;

/** A Wald test that some linear combinations of the fixed effects have given values. */
public interface WaldTest {
    /** Returns the coefficient, term or contrast that is tested. */
    String name();

    /** Returns the estimate of a single combination that is estimable, less its given value, or else NaN. */
    double estimate();

    /** Returns the standard error of a single combination, or NaN. */
    double standardError();

    /** Returns the number of independent combinations. */
    int degrees();

    /**
     * Returns the degrees of freedom of Satterthwaite, or of the fit's adjustment. They are infinite for a z or
     * chi-squared test.
     */
    double denominatorDegrees();

    /**
     * Returns {@link #degrees()} times the F statistic. It is the Wald statistic, scaled if the fit's adjustment calls
     * for that.
     */
    double chiSquared();

    /** Returns the p-value. */
    double probability();

    /** Returns what must be known to read the test, such as that some or all of it is not estimable. */
    default Optional<String> warning() {
        return Optional.empty();
    }
}
