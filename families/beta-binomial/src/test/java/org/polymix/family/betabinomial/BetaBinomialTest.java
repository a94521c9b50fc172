package org.polymix.family.betabinomial;

import org.polymix.api.spi.Family;
import org.polymix.testkit.FamilyContract;

class BetaBinomialTest extends FamilyContract {
    @Override
    protected Family family() {
        return new BetaBinomial();
    }
}
