package org.polymix.family.lognormal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Tails;
import org.polymix.testkit.FamilyContract;

class LognormalTest extends FamilyContract {
    @Override
    protected Family family() {
        return new Lognormal();
    }

    @Test
    void matchesR() {
        Lognormal family = new Lognormal();
        assertEquals(
                -2.03664754842173,
                family.density(new Jet[] {Jet.of(1.5)}).at(2, 1, Jet.of(0.4)).value(),
                1e-10);
        Tails tails = family.tails().orElseThrow();
        assertEquals(
                -1052.87809612069,
                tails.log(true, 1e30, 1, Jet.of(0.4), new Jet[] {Jet.of(1.5)}).value(),
                1e-10);
    }
}
