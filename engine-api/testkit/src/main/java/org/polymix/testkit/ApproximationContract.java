package org.polymix.testkit;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.polymix.api.Engine;
import org.polymix.api.spi.Approximation;
import org.polymix.checks.ApproximationChecks;

/**
 * The tests that every approximation must pass. Extend this class, and return an engine that has the method, the
 * structure {@code us} and some families. Under each family without parameters or columns of its own, and under the
 * normal, the method must decline or find the truth of simulated data.
 */
public abstract class ApproximationContract {
    /** Creates the tests. */
    protected ApproximationContract() {}

    /** Returns the engine to fit with. */
    protected abstract Engine engine();

    /** Returns the name of the method to test. */
    protected abstract String method();

    /** Returns one test for each family. */
    @TestFactory
    public final Stream<DynamicTest> keepsTheApproximationContract() {
        Engine engine = engine();
        return Contracts.asTests(ApproximationChecks.of(engine, engine.plugin(Approximation.class, method())).stream());
    }
}
