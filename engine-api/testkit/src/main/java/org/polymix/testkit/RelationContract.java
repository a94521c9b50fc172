package org.polymix.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.polymix.api.spi.Relation;
import org.polymix.api.spi.RelationInput;
import org.polymix.checks.RelationChecks;

/**
 * The tests that every relation must pass. Extend this class, return the relation from {@link #relation()}, and give
 * it {@link #inputs()} of its own kind.
 *
 * <p>They cover the levels, the pattern, Q and its derivatives, the natural parameters, and new levels.
 */
public abstract class RelationContract {
    /** Creates the tests. */
    protected RelationContract() {}

    /** Returns the relation to test. */
    protected abstract Relation relation();

    /**
     * Returns the inputs to test it on, of at most some hundreds of levels. The default is some times, places and small
     * tables, less those that it refuses.
     */
    protected List<RelationInput> inputs() {
        return RelationChecks.typical(relation());
    }

    /** Returns one test for each numerical promise and each input. */
    @TestFactory
    public final Stream<DynamicTest> keepsTheRelationContract() {
        List<RelationInput> inputs = inputs();
        assertFalse(inputs.isEmpty(), "The relation refuses all the usual inputs. Override inputs().");
        return Contracts.asTests(inputs.stream().flatMap(input -> RelationChecks.of(relation(), input).stream()));
    }

    /** Tests that {@link java.util.ServiceLoader} finds exactly one relation of this name. */
    @Test
    public final void isRegisteredAsAService() {
        Contracts.assertRegistered(Relation.class, relation());
    }
}
