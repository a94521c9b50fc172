package org.polymix.family.beta;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Tails;
import org.polymix.testkit.FamilyContract;

class BetaTest extends FamilyContract {
    @Override
    protected Family family() {
        return new Beta();
    }

    @Test
    void matchesR() {
        Beta family = new Beta();
        assertEquals(
                -0.468656013064782,
                family.density(new Jet[] {Jet.of(7)}).at(0.3, 1, Jet.of(0.4)).value(),
                1e-10);
        Tails tails = family.tails().orElseThrow();
        assertEquals(
                -630.220468099383,
                tails.log(false, 0.01, 1, Jet.of(0.4), new Jet[] {Jet.of(300)}).value(),
                1e-10);
        assertEquals(
                -38.9038055389287,
                tails.log(true, 0.1, 1, Jet.of(-40), new Jet[] {Jet.of(3)}).value(),
                1e-10);
    }
}
