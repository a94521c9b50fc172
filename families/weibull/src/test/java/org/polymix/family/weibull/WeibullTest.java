package org.polymix.family.weibull;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Tails;
import org.polymix.testkit.FamilyContract;

class WeibullTest extends FamilyContract {
    @Override
    protected Family family() {
        return new Weibull();
    }

    @Test
    void matchesR() {
        Weibull family = new Weibull();
        assertEquals(
                -1.40023501951654,
                family.density(new Jet[] {Jet.of(1.5)}).at(2, 1, Jet.of(0.4)).value(),
                1e-10);
        Tails tails = family.tails().orElseThrow();
        assertEquals(
                -104.216329184732,
                tails.log(false, 1e-30, 1, Jet.of(0.4), new Jet[] {Jet.of(1.5)}).value(),
                1e-10);
    }
}
