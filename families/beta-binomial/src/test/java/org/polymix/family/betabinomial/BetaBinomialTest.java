package org.polymix.family.betabinomial;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Jet;
import org.polymix.testkit.FamilyContract;

class BetaBinomialTest extends FamilyContract {
    @Override
    protected Family family() {
        return new BetaBinomial();
    }

    @Test
    void matchesR() {
        BetaBinomial family = new BetaBinomial();
        assertEquals(
                -3.00635142728748,
                family.density(new Jet[] {Jet.of(7)}).at(3, 12, Jet.of(0.4)).value(),
                1e-10);
        assertEquals(
                -4.36255548244707,
                family.density(new Jet[] {Jet.of(1e15)}).at(3, 12, Jet.of(0.4)).value(),
                1e-10);
    }
}
