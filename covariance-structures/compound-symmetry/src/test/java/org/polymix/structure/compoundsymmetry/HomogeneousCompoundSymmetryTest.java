package org.polymix.structure.compoundsymmetry;

import org.polymix.api.spi.CovarianceStructure;
import org.polymix.testkit.CovarianceStructureContract;

class HomogeneousCompoundSymmetryTest extends CovarianceStructureContract {
    @Override
    protected CovarianceStructure structure() {
        return new HomogeneousCompoundSymmetry();
    }
}
