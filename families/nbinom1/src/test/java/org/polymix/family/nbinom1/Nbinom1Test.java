package org.polymix.family.nbinom1;

import org.polymix.api.spi.Family;
import org.polymix.testkit.FamilyContract;

class Nbinom1Test extends FamilyContract {
    @Override
    protected Family family() {
        return new Nbinom1();
    }
}
