package org.polymix.family.cloglog;

import org.polymix.api.spi.Family;
import org.polymix.testkit.FamilyContract;

class CloglogTest extends FamilyContract {
    @Override
    protected Family family() {
        return new Cloglog();
    }
}
