package org.polymix.family.beta;

import org.polymix.api.spi.Family;
import org.polymix.testkit.FamilyContract;

class BetaTest extends FamilyContract {
    @Override
    protected Family family() {
        return new Beta();
    }
}
