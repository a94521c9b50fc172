package org.polymix.family.student;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Tails;
import org.polymix.testkit.FamilyContract;

class StudentTest extends FamilyContract {
    @Override
    protected Family family() {
        return new Student();
    }

    @Test
    void matchesR() {
        Student family = new Student();
        assertEquals(
                -2.58767661776361,
                family.density(new Jet[] {Jet.of(2), Jet.of(3)})
                        .at(2.6, 1, Jet.of(0))
                        .value(),
                1e-10);
        assertEquals(
                -2.457085713765,
                family.density(new Jet[] {Jet.of(2), Jet.of(1e12)})
                        .at(2.6, 1, Jet.of(0))
                        .value(),
                1e-10);
        Tails tails = family.tails().orElseThrow();
        assertEquals(
                -18.5461152561405,
                tails.log(false, -500, 1, Jet.of(0), new Jet[] {Jet.of(1), Jet.of(3)})
                        .value(),
                1e-10);
        assertEquals(
                -5.0816482772659,
                tails.log(true, 2.5, 1, Jet.of(0), new Jet[] {Jet.of(1), Jet.of(1e12)})
                        .value(),
                1e-10);
    }
}
