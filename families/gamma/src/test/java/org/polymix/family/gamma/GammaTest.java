package org.polymix.family.gamma;

import org.polymix.api.spi.Family;
import org.polymix.testkit.FamilyContract;

class GammaTest extends FamilyContract {
    @Override
    protected Family family() {
        return new Gamma();
    }
}
