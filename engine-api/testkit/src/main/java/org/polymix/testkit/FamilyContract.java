package org.polymix.testkit;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Family;
import org.polymix.checks.FamilyChecks;

/**
 * The tests that every family must pass. Extend this class and return the family from {@link #family()}.
 *
 * <p>They compare its derivatives with differences for η from −40 to 40, and its mean, variance, information,
 * convolution, tails and draws with sums or integrals of its density. That shows the family to be consistent. Add a few
 * values from another source to show that it is the distribution you meant.
 */
public abstract class FamilyContract {
    /** Creates the tests. */
    protected FamilyContract() {}

    /** Returns the family to test. */
    protected abstract Family family();

    /** Returns the observations to test it at. The default is a few values that span its support. */
    protected Observations observations() {
        return FamilyChecks.typical(family());
    }

    /** Returns a value for each of the family's further columns, by its role. By default the tests choose them. */
    protected Map<String, Double> columns() {
        return Map.of();
    }

    /** Returns one test for each numerical promise. */
    @TestFactory
    public final Stream<DynamicTest> keepsTheFamilyContract() {
        return Contracts.asTests(FamilyChecks.of(family(), observations(), columns()).stream());
    }

    /** Tests that {@link java.util.ServiceLoader} finds exactly one family of this name. */
    @Test
    public final void isRegisteredAsAService() {
        Contracts.assertRegistered(Family.class, family());
    }
}
