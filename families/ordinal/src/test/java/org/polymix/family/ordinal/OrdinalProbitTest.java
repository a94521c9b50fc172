package org.polymix.family.ordinal;

import org.polymix.api.spi.Family;
import org.polymix.testkit.FamilyContract;

class OrdinalProbitTest extends FamilyContract {
    @Override
    protected Family family() {
        return new OrdinalProbit();
    }
}
