package com.example.plugins;

import org.polymix.api.spi.CovarianceStructure;
import org.polymix.testkit.CovarianceStructureContract;

class ExponentialDecayTest extends CovarianceStructureContract {
    @Override
    protected CovarianceStructure structure() {
        return new ExponentialDecay();
    }
}
