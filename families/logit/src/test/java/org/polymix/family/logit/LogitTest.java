package org.polymix.family.logit;

import org.polymix.api.spi.Family;
import org.polymix.testkit.FamilyContract;

class LogitTest extends FamilyContract {
    @Override
    protected Family family() {
        return new Logit();
    }
}
