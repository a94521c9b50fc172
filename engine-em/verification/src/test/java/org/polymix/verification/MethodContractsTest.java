package org.polymix.verification;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.polymix.api.Engine;
import org.polymix.api.spi.Approximation;
import org.polymix.testkit.ApproximationContract;

class MethodContractsTest {
    @TestFactory
    Stream<DynamicTest> everyBuiltInMethodKeepsTheContract() {
        return Fits.ENGINE.plugins(Approximation.class).stream()
                .flatMap(plugin -> new ApproximationContract() {
                    @Override
                    protected Engine engine() {
                        return Fits.ENGINE;
                    }

                    @Override
                    protected String method() {
                        return plugin.name();
                    }
                }.keepsTheApproximationContract());
    }
}
