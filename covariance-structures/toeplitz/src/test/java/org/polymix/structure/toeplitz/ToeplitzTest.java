package org.polymix.structure.toeplitz;

import org.polymix.api.spi.CovarianceStructure;
import org.polymix.testkit.CovarianceStructureContract;

class ToeplitzTest extends CovarianceStructureContract {
    @Override
    protected CovarianceStructure structure() {
        return new Toeplitz();
    }
}
