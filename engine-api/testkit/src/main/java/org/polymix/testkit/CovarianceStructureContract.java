package org.polymix.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.checks.StructureChecks;

/**
 * The tests that every covariance structure must pass. Extend this class and return the structure from
 * {@link #structure()}.
 *
 * <p>They cover the names, the size of Λ, its derivatives, and the start, which also meets singular and badly scaled
 * matrices.
 */
public abstract class CovarianceStructureContract {
    /** Creates the tests. */
    protected CovarianceStructureContract() {}

    /** Returns the structure to test. */
    protected abstract CovarianceStructure structure();

    /** Returns the blocks to test it on. The default is some of one to five components, less those that it refuses. */
    protected List<Components> blocks() {
        return StructureChecks.typical(structure());
    }

    /** Returns one test for each numerical promise and each block. */
    @TestFactory
    public final Stream<DynamicTest> keepsTheStructureContract() {
        List<Components> blocks = blocks();
        assertFalse(blocks.isEmpty(), "The structure refuses all the usual blocks. Override blocks().");
        return Contracts.asTests(blocks.stream().flatMap(block -> StructureChecks.of(structure(), block).stream()));
    }

    /** Tests that {@link java.util.ServiceLoader} finds exactly one structure of this name. */
    @Test
    public final void isRegisteredAsAService() {
        Contracts.assertRegistered(CovarianceStructure.class, structure());
    }
}
