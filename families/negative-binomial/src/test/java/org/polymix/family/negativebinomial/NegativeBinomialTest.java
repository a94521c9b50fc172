package org.polymix.family.negativebinomial;

import org.polymix.api.spi.Family;
import org.polymix.testkit.FamilyContract;

class NegativeBinomialTest extends FamilyContract {
    @Override
    protected Family family() {
        return new NegativeBinomial();
    }
}
