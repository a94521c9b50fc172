package org.polymix.family.normal;

import org.polymix.api.spi.Family;
import org.polymix.testkit.FamilyContract;

class NormalTest extends FamilyContract {
    @Override
    protected Family family() {
        return new Normal();
    }
}
