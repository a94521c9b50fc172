package org.polymix.family.tweedie;

import org.polymix.api.spi.Family;
import org.polymix.testkit.FamilyContract;

class TweedieTest extends FamilyContract {
    @Override
    protected Family family() {
        return new Tweedie();
    }
}
