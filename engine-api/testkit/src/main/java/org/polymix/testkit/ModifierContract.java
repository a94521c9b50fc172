package org.polymix.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.polymix.api.spi.Modifier;
import org.polymix.checks.Check;
import org.polymix.checks.ModifierChecks;

/**
 * The tests that every modifier must pass. Extend this class and return the modifier from {@link #modifier()}.
 *
 * <p>They apply it to a geometric and an exponential family, and hold each result to the {@link FamilyContract}. It may
 * refuse one of the two. Test a modifier that suits neither by a {@code FamilyContract} for a family that it has made.
 */
public abstract class ModifierContract {
    /** JUnit creates the subclass. */
    protected ModifierContract() {}

    /** Returns the modifier to test, with any settings. */
    protected abstract Modifier modifier();

    /** Returns one test for each numerical promise of each modified family. */
    @TestFactory
    public final Stream<DynamicTest> keepsTheModifierContract() {
        List<Check> checks = ModifierChecks.of(modifier());
        assertFalse(checks.isEmpty(), "The modifier refuses both a family of counts and one of positive numbers.");
        return Contracts.asTests(checks.stream());
    }

    /** Tests that {@link java.util.ServiceLoader} finds exactly one modifier of this name. */
    @Test
    public final void isRegisteredAsAService() {
        Contracts.assertRegistered(Modifier.class, modifier());
    }
}
