package org.polymix.family.lognormal;

import org.polymix.api.spi.Family;
import org.polymix.testkit.FamilyContract;

class LognormalTest extends FamilyContract {
    @Override
    protected Family family() {
        return new Lognormal();
    }
}
