package org.polymix.family.compois;

import org.polymix.api.spi.Family;
import org.polymix.testkit.FamilyContract;

class CompoisTest extends FamilyContract {
    @Override
    protected Family family() {
        return new Compois();
    }
}
