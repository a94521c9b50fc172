package org.polymix.family.weibull;

import org.polymix.api.spi.Family;
import org.polymix.testkit.FamilyContract;

class WeibullTest extends FamilyContract {
    @Override
    protected Family family() {
        return new Weibull();
    }
}
