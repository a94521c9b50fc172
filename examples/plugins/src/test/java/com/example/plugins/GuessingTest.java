package com.example.plugins;

import org.polymix.api.spi.Family;
import org.polymix.testkit.FamilyContract;

class GuessingTest extends FamilyContract {
    @Override
    protected Family family() {
        return new Guessing();
    }
}
