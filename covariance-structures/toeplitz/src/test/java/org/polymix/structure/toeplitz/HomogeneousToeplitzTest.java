package org.polymix.structure.toeplitz;

import org.polymix.api.spi.CovarianceStructure;
import org.polymix.testkit.CovarianceStructureContract;

class HomogeneousToeplitzTest extends CovarianceStructureContract {
    @Override
    protected CovarianceStructure structure() {
        return new HomogeneousToeplitz();
    }
}
